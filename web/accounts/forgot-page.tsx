import type { VNode } from 'preact';
import { paths } from '../shell/paths.ts';
import { CardPage } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { forgotPassword } from './api.ts';
import { UsernameOrEmailField } from './fields.tsx';
import { StepLink } from './step-link.tsx';
import { goToStep, soFar } from './steps.ts';

export function ForgotPage(): VNode {
  async function submit({ username }: { username: string }): Promise<void> {
    await forgotPassword(username);
    goToStep(paths.reset, { username });
  }

  return (
    <CardPage title="Reset your password" intro="Tell us who you are and we will email you a code.">
      <Form submit="Email me a code" onSubmit={submit}>
        <UsernameOrEmailField defaultValue={soFar().username} />
      </Form>
      <p class="alternative">
        Remembered it? <StepLink to={paths.signIn}>Sign in</StepLink>
      </p>
    </CardPage>
  );
}
