import type { ComponentChildren, VNode } from 'preact';
import { messageOf } from '../api/problem.ts';
import { useAction } from '../state/use-action.ts';
import { Alert } from './alert.tsx';

/** A button that calls the API, and says why if that fails. */
export function ActionButton({ action, children }: { action(): Promise<unknown>; children: ComponentChildren }): VNode {
  const { busy, error, run } = useAction();
  return (
    <>
      <button type="button" class="button quiet" aria-busy={busy} onClick={() => run(action)}>
        {children}
      </button>
      {error ? <Alert>{messageOf(error)}</Alert> : null}
    </>
  );
}
