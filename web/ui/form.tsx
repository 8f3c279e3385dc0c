import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { type FieldError, messageOf, Problem } from '../api/problem.ts';
import { useAction } from '../state/use-action.ts';
import { Alert } from './alert.tsx';

type Props<Name extends string> = {
  /** The main button's words. Leave it out to supply the buttons yourself. */
  submit?: string;
  onSubmit(values: Record<Name, string>, form: HTMLFormElement): Promise<unknown>;
  /** The field at fault for each problem code that names none. */
  blame?: Record<string, string>;
  children?: ComponentChildren;
};

export const FieldErrors = createContext<FieldError[]>([]);

/** The inputs keep their own values, so password managers can fill them and a refusal loses nothing. */
export function Form<Name extends string>({ submit, onSubmit, blame = {}, children }: Props<Name>): VNode {
  const element = useRef<HTMLFormElement>(null);
  const { busy, error, run } = useAction();

  const errors = fieldErrors(error, blame);
  const allBesideFields = errors.length > 0 && errors.every(({ name }) => isShown(element.current, name));

  useEffect(() => {
    if (error) element.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }, [error]);

  function handleSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const values = Object.fromEntries(new FormData(form, event.submitter)) as Record<Name, string>;
    void run(async () => {
      checkInputs(form);
      await onSubmit(values, form);
    });
  }

  return (
    <form ref={element} class="form" method="post" noValidate aria-busy={busy} onSubmit={handleSubmit}>
      <FieldErrors.Provider value={errors}>{children}</FieldErrors.Provider>
      {error && !allBesideFields ? <Alert>{messageOf(error)}</Alert> : null}
      {submit && (
        <button type="submit" class="button">
          {submit}
        </button>
      )}
    </form>
  );
}

/** What the browser can tell by itself is reported the same way as what the API finds. */
function checkInputs(form: HTMLFormElement): void {
  const errors = [...form.querySelectorAll<HTMLInputElement>('input:invalid')].map((input) => ({
    name: input.name,
    reason: (input.validity.valueMissing && input.dataset.missing) || input.validationMessage,
  }));
  if (errors.length > 0) throw new Problem(0, { errors: errors.filter(isFirstOfItsName) });
}

function isFirstOfItsName({ name }: FieldError, index: number, all: FieldError[]): boolean {
  return all.findIndex((other) => other.name === name) === index;
}

function fieldErrors(error: unknown, blame: Record<string, string>): FieldError[] {
  if (!(error instanceof Problem)) return [];
  const name = blame[error.code ?? ''];
  return name && error.errors.length === 0 ? [{ name, reason: error.message }] : error.errors;
}

function isShown(form: HTMLFormElement | null, name: string): boolean {
  return Boolean(form?.querySelector(`.field [name="${CSS.escape(name)}"]`));
}
