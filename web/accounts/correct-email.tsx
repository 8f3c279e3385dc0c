import type { VNode } from 'preact';
import { hasCode, Problem } from '../api/problem.ts';
import { toast } from '../shell/notices.tsx';
import { paths } from '../shell/paths.ts';
import { DialogButton } from '../ui/dialog.tsx';
import { signUp } from './api.ts';
import { EmailField, PasswordField } from './fields.tsx';
import { goToStep, passwordSoFar, soFar } from './steps.ts';

/** Signs up afresh under the same name, which replaces an account that is not yet confirmed. */
export function CorrectEmail({ username }: { username: string }): VNode {
  const { email, passwordless } = soFar();
  const asksPassword = !passwordless && passwordSoFar() === undefined;

  async function correct({ email, password = passwordSoFar() }: { email: string; password?: string }): Promise<void> {
    await signUp({ username, email, password }).catch((error) => {
      if (!asksPassword || !hasCode(error, 'username_taken')) throw error;
      throw new Problem(409, { errors: [{ name: 'password', reason: 'This is not the password that you chose.' }] });
    });
    goToStep(paths.confirm, { email, passwordless }, password);
    toast('A new code is on its way.');
  }

  return (
    <DialogButton
      label="Wrong address?"
      look="link"
      question="Correct your email"
      yes="Send a code"
      onConfirm={correct}
    >
      <EmailField defaultValue={email} />
      {asksPassword && <PasswordField hint="The one that you signed up with." />}
    </DialogButton>
  );
}
