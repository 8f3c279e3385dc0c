import type { VNode } from 'preact';
import { toast } from '../shell/notices.tsx';
import { CardPage } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { forgotPassword, resetPassword } from './api.ts';
import { CodeField, NewPasswordField, UsernameOrEmailField } from './fields.tsx';
import { ResendButton } from './resend-button.tsx';
import { finishSigningIn, soFar } from './steps.ts';

export function ResetPage(): VNode {
  async function submit({ username, password, code }: Record<'username' | 'password' | 'code', string>): Promise<void> {
    await resetPassword({ username, password, code });
    toast('Your password has been changed.');
    await finishSigningIn(username, password);
  }

  return (
    <CardPage title="Choose a new password" intro="If that account exists, we have emailed it a code.">
      <Form submit="Set password" onSubmit={submit}>
        <UsernameOrEmailField defaultValue={soFar().username} />
        <CodeField />
        <NewPasswordField />
      </Form>
      <ResendButton resend={forgotPassword} />
    </CardPage>
  );
}
