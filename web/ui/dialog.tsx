import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Form } from './form.tsx';
import { Icon, type IconName } from './icon.tsx';
import { SaveOrCancel } from './save-or-cancel.tsx';

type DialogProps = { title: string; onClose(): void; children: ComponentChildren };

/** Open for as long as it is drawn. When it goes, the focus returns to where it was, or else to the page's heading. */
export function Dialog({ title, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    // Until the dialog has left the document, the rest of it is inert.
    return () => queueMicrotask(() => refocus(opener));
  }, []);
  return (
    <dialog ref={dialog} class="card" aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      {children}
    </dialog>
  );
}

function refocus(opener: HTMLElement | null): void {
  if (document.activeElement !== document.body) return;
  (opener?.isConnected ? opener : document.querySelector('h1'))?.focus({ preventScroll: true });
}

export type DialogButtonProps<Name extends string> = {
  label: string;
  icon?: IconName;
  /** The button's classes. */
  look?: string;
  question: string;
  yes: string;
  /** As for a `Form`. */
  blame?: Record<string, string>;
  onConfirm(values: Record<Name, string>): Promise<unknown>;
  children: ComponentChildren;
};

/** A button that opens a form, which closes once it has worked. */
export function DialogButton<Name extends string>(props: DialogButtonProps<Name>): VNode {
  const { label, icon, look = 'button quiet', question, yes, blame, onConfirm, children } = props;
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button type="button" class={look} onClick={() => setOpen(true)}>
        {icon && <Icon name={icon} />}
        <span>{label}</span>
      </button>
      {open && (
        <Dialog title={question} onClose={close}>
          <Form<Name> blame={blame} onSubmit={(values) => onConfirm(values).then(close)}>
            {children}
            <SaveOrCancel save={yes} onCancel={close} />
          </Form>
        </Dialog>
      )}
    </>
  );
}
