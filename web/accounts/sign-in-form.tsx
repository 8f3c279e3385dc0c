import type { ComponentChildren, VNode } from 'preact';
import { Problem } from '../api/problem.ts';
import { Form } from '../ui/form.tsx';
import type { Method } from './api.ts';
import { PasswordField } from './fields.tsx';
import { GoogleButton } from './google-button.tsx';

export type Attempt = { username: string; password?: string; method?: string };

type Props = {
  methods: Method[];
  /** Where Google is to send the browser back to. */
  returnTo: string;
  onSubmit(attempt: Attempt): Promise<void>;
  /** What to do about a forgotten password. */
  help: ComponentChildren;
  /** The username's field. */
  children: ComponentChildren;
};

const BUTTONS: Partial<Record<Method, string>> = { email: 'Email me a code', passkey: 'Use a passkey' };

/** One username, and a button for each way to prove it. */
export function SignInForm({ methods, returnTo, onSubmit, help, children }: Props): VNode {
  const byPassword = methods.includes('password');
  const byButton = methods.filter((method) => BUTTONS[method]);

  async function submit({ username, password, method }: Attempt): Promise<void> {
    if (method) return onSubmit({ username, method });
    if (password) return onSubmit({ username, password });
    throw new Problem(0, { errors: [{ name: 'password', reason: 'Enter your password, or choose a way below.' }] });
  }

  return (
    <Form onSubmit={submit}>
      {children}
      {byPassword && (
        <>
          <PasswordField required={byButton.length === 0} />
          {help}
          <button type="submit" class="button">
            Sign in
          </button>
        </>
      )}
      {methods.some((method) => method !== 'password') && (
        <div class="other-ways stack">
          {byPassword && <p class="divider">or</p>}
          <div class="actions">
            {byButton.map((method) => (
              <button key={method} type="submit" class="button quiet" name="method" value={method}>
                {BUTTONS[method]}
              </button>
            ))}
            {methods.includes('google') && <GoogleButton returnTo={returnTo} />}
          </div>
        </div>
      )}
    </Form>
  );
}
