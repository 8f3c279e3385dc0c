import type { VNode } from 'preact';
import { hasCode } from '../api/problem.ts';
import { toast } from '../shell/notices.tsx';
import { paths } from '../shell/paths.ts';
import { CardPage } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { confirmSignUp, resendCode } from './api.ts';
import { CorrectEmail } from './correct-email.tsx';
import { CodeField, KnownUsername, UsernameOrEmailField } from './fields.tsx';
import { ResendButton } from './resend-button.tsx';
import { finishSigningIn, goToStep, soFar } from './steps.ts';

export function ConfirmPage(): VNode {
  const { username, email, whyConfirm = 'Enter the code that we sent you when you signed up.' } = soFar();
  const sentTo = (
    <>
      We have sent a code to <strong class="address">{email}</strong>.
    </>
  );

  return (
    <CardPage title="Check your email" intro={email ? sentTo : whyConfirm}>
      <Form key={email} submit="Confirm" onSubmit={submit}>
        {username ? <KnownUsername username={username} /> : <UsernameOrEmailField />}
        <CodeField />
      </Form>
      <ResendButton resend={resendCode} />
      {username && !username.includes('@') && <CorrectEmail username={username} />}
    </CardPage>
  );
}

async function submit({ username, code }: Record<'username' | 'code', string>): Promise<void> {
  try {
    const signedIn = await confirmSignUp({ username, code });
    toast('Your account is ready. Welcome!');
    if (!signedIn) await finishSigningIn(username);
  } catch (error) {
    if (!hasCode(error, 'email_in_use')) throw error;
    goToStep(paths.signIn, {
      username: soFar().email,
      whySignIn: 'That address has an account already. Sign in to it.',
    });
  }
}
