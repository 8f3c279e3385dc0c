import type { VNode } from 'preact';
import { forgotPassword } from '../api/accounts.ts';
import { onTheWay, paths } from '../shell/paths.ts';
import { CardPage } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { UsernameOrEmailField } from './fields.tsx';
import { goToStep } from './steps.ts';

export function ForgotPage(): VNode {
  async function submit({ username }: { username: string }): Promise<void> {
    await forgotPassword(username);
    goToStep(paths.reset, { username });
  }

  return (
    <CardPage title="Reset your password" intro="Tell us who you are and we will email you a code.">
      <Form submit="Email me a code" onSubmit={submit}>
        <UsernameOrEmailField />
      </Form>
      <p class="alternative">
        Remembered it? <a href={onTheWay(paths.signIn)}>Sign in</a>
      </p>
    </CardPage>
  );
}
