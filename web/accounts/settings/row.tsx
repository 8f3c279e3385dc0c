import type { VNode } from 'preact';
import { ConfirmButton } from '../../ui/confirm.tsx';
import type { DialogButtonProps } from '../../ui/dialog.tsx';

export type Removal = Omit<DialogButtonProps<never>, 'label'>;
type Props = { name: string; note: string; removal?: Removal };

/** One device or passkey in a list of them. */
export function Row({ name, note, removal }: Props): VNode {
  return (
    <li class="row">
      <div>
        <strong dir="auto">{name}</strong>
        <p class="hint">{note}</p>
      </div>
      {removal && <ConfirmButton label="Remove" look="link" {...removal} />}
    </li>
  );
}
