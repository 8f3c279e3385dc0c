import type { VNode } from 'preact';
import { confirmSignUp, resendCode } from '../api/accounts.ts';
import { toast } from '../shell/notices.tsx';
import { CardPage } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { CodeField, UsernameField } from './fields.tsx';
import { ResendButton } from './resend-button.tsx';
import { finishSigningIn, usernameSoFar } from './steps.ts';

export function ConfirmPage(): VNode {
  async function submit({ username, code }: Record<'username' | 'code', string>): Promise<void> {
    await confirmSignUp({ username, code });
    toast('Your account is ready. Welcome!');
    await finishSigningIn(username);
  }

  return (
    <CardPage title="Check your email" intro="We have sent you a code. Enter it to finish making your account.">
      <Form submit="Confirm" onSubmit={submit}>
        <UsernameField defaultValue={usernameSoFar()} />
        <CodeField />
      </Form>
      <ResendButton resend={resendCode} />
    </CardPage>
  );
}
