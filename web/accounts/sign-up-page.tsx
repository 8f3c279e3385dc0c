import type { VNode } from 'preact';
import { hasCode, Problem } from '../api/problem.ts';
import { destination, paths } from '../shell/paths.ts';
import { useLoad } from '../state/use-load.ts';
import { CardPage } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { PendingPage } from '../ui/pending.tsx';
import { signInMethods, signUp } from './api.ts';
import { EmailField, NewPasswordField, UsernameField } from './fields.tsx';
import { GoogleButton } from './google-button.tsx';
import { StepLink } from './step-link.tsx';
import { goToStep, soFar } from './steps.ts';

type Details = { username: string; email: string; password?: string };

const NAME = {
  label: 'Your name',
  missing: 'Enter your name.',
  hint: 'As the others will see it.',
  autocomplete: 'nickname',
};

export function SignUpPage(): VNode {
  const load = useLoad(signInMethods);
  const methods = load.data;
  if (!methods) return <PendingPage of={load} />;

  // Someone who was sent a link came for what is behind it, so they are asked for as little as can be.
  const { reason, passwordless: wanted = Boolean(reason) } = soFar();
  const passwordless = wanted && methods.includes('email');
  const intro = (
    <>
      {reason} Been here before? <StepLink to={paths.signIn}>Sign in</StepLink>
    </>
  );

  return (
    <CardPage title="Create an account" intro={intro}>
      <Form submit={passwordless ? 'Email me a code' : 'Create account'} onSubmit={submit}>
        <UsernameField {...(passwordless && NAME)} />
        <EmailField hint="We will send a code to check that it is yours." />
        {!passwordless && <NewPasswordField label="Password" />}
      </Form>
      {methods.includes('email') && (
        <button type="button" class="link" onClick={() => goToStep(paths.signUp, { passwordless: !passwordless })}>
          {passwordless ? 'Use a password instead' : 'Do without a password'}
        </button>
      )}
      {methods.includes('google') && (
        <>
          <p class="divider">or</p>
          <GoogleButton returnTo={destination()} />
        </>
      )}
    </CardPage>
  );
}

async function submit({ username: typed, email, password }: Details): Promise<void> {
  const passwordless = password === undefined;
  // People's names have spaces, and Cognito's usernames may not.
  const username = passwordless ? typed.trim().replace(/\s+/g, '-') : typed;
  await signUp({ username, email, password }).catch((error) => {
    if (!passwordless || !hasCode(error, 'username_taken')) throw error;
    const reason = 'Someone has this name already. Add an initial, or sign in if it is you.';
    throw new Problem(409, { errors: [{ name: 'username', reason }] });
  });
  goToStep(paths.confirm, { username, email, passwordless }, password);
}
