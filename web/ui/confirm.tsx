import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Form } from './form.tsx';
import { Icon } from './icon.tsx';

type Props = {
  label: string;
  question: string;
  yes: string;
  onConfirm(): Promise<unknown>;
  children: ComponentChildren;
};

/** A button for what cannot be undone: it asks first. */
export function ConfirmButton({ label, ...question }: Props): VNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <button type="button" class="button quiet danger" onClick={() => setAsking(true)}>
        <Icon name="bin" />
        {label}
      </button>
      {asking && <Question {...question} onClose={() => setAsking(false)} />}
    </>
  );
}

function Question({ question, yes, onConfirm, onClose, children }: Omit<Props, 'label'> & { onClose(): void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="card" aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{question}</h2>
      <Form onSubmit={onConfirm}>
        <p class="muted">{children}</p>
        <div class="actions">
          <button type="button" class="button quiet" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class="button">
            {yes}
          </button>
        </div>
      </Form>
    </dialog>
  );
}
