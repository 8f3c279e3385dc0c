import type { VNode } from 'preact';
import { DialogButton, type DialogButtonProps } from './dialog.tsx';

/** A button for what cannot be undone: it asks first. */
export function ConfirmButton({ children, ...button }: DialogButtonProps<never>): VNode {
  return (
    <DialogButton look="button quiet danger" {...button}>
      <p class="muted">{children}</p>
    </DialogButton>
  );
}
