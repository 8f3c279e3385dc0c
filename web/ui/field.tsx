import type { ComponentChildren, LooseInputHTMLAttributes, VNode } from 'preact';
import { useContext, useId, useState } from 'preact/hooks';
import { FieldErrors } from './form.tsx';

export type FieldProps = LooseInputHTMLAttributes<HTMLInputElement> & {
  name: string;
  label: string;
  /** What to say when it is left empty. */
  missing: string;
  hint?: string;
  children?: ComponentChildren;
};

export function Field({ label, missing, hint, children, ...input }: FieldProps): VNode {
  const id = useId();
  const errors = useContext(FieldErrors);
  const [editedSince, setEditedSince] = useState<unknown>();
  const found = errors.find(({ name }) => name === input.name);
  const error = found === editedSince ? undefined : found;
  const note = error?.reason ?? hint;

  return (
    <div class="field" onInput={() => setEditedSince(found)}>
      <label for={id}>{label}</label>
      <div class="control">
        <input
          id={id}
          required
          data-missing={missing}
          aria-invalid={Boolean(error)}
          aria-describedby={note && `${id}-note`}
          {...(input as object)}
        />
        {children}
      </div>
      {note && (
        <p id={`${id}-note`} class={error ? 'field-error' : 'hint'} role={error && 'alert'} key={Boolean(error)}>
          {note}
        </p>
      )}
    </div>
  );
}
