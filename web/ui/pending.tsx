import type { ComponentChildren, VNode } from 'preact';
import { messageOf } from '../api/problem.ts';
import logo from '../art/logo.svg';
import type { Load } from '../state/use-load.ts';
import { Alert } from './alert.tsx';
import { Title } from './title.tsx';

type Props = { of: Pick<Load<unknown>, 'error' | 'reload'>; children?: ComponentChildren };

/** Stands in for something that has not loaded: a skeleton or a spinner, then the reason and a way to retry. */
export function Pending({ of: { error, reload }, children }: Props): VNode {
  if (!error) {
    return (
      <div class="loading" role="status">
        <span class="visually-hidden">Loading…</span>
        {children ?? <img class="spinner" src={logo} alt="" width={48} height={48} />}
      </div>
    );
  }
  return (
    <div class="failure">
      <Alert>{messageOf(error)}</Alert>
      <button type="button" class="button quiet" onClick={reload}>
        Try again
      </button>
    </div>
  );
}

export function PendingPage({ of }: Props): VNode {
  return (
    <div class="page narrow centred">
      {of.error ? <Title>That did not load</Title> : null}
      <Pending of={of} />
    </div>
  );
}
