import type { VNode } from 'preact';
import { signUp } from '../api/accounts.ts';
import { onTheWay, paths } from '../shell/paths.ts';
import { CardPage } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { EmailField, NewPasswordField, UsernameField } from './fields.tsx';
import { GoogleButton } from './google-button.tsx';
import { type Credentials, goToStep } from './steps.ts';

export function SignUpPage(): VNode {
  async function submit(details: Credentials): Promise<void> {
    await signUp(details);
    goToStep(paths.confirm, details);
  }

  return (
    <CardPage title="Become a taster" intro="An account lets you add pies and rate them.">
      <Form submit="Create account" onSubmit={submit}>
        <UsernameField />
        <EmailField hint="We will send a code to check that it is yours." />
        <NewPasswordField label="Password" />
      </Form>
      <GoogleButton />
      <p class="alternative">
        Already a taster? <a href={onTheWay(paths.signIn)}>Sign in</a>
      </p>
    </CardPage>
  );
}
