import type { VNode } from 'preact';
import { paths } from '../shell/paths.ts';
import { CardPage } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { signIn } from './api.ts';
import { PasswordField, UsernameOrEmailField } from './fields.tsx';
import { StepLink } from './step-link.tsx';
import { proceed } from './steps.ts';

/** Where an invitation's link leads. */
export function InvitationPage(): VNode {
  return (
    <CardPage title="You are invited" intro="Your email has a temporary password. Next you will choose your own.">
      <Form submit="Accept the invitation" onSubmit={accept}>
        <UsernameOrEmailField />
        <PasswordField label="Temporary password" missing="Enter the password from your email." autocomplete="off" />
      </Form>
      <p class="alternative">
        Has it lapsed? Ask for another, or <StepLink to={paths.signUp}>create an account</StepLink>.
      </p>
    </CardPage>
  );
}

/** Copying from an email often takes a space along, and no password begins or ends with one. */
async function accept({ username, password }: Record<'username' | 'password', string>): Promise<void> {
  proceed(await signIn({ username, password: password.trim() }));
}
