import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Challenge, signIn } from '../api/accounts.ts';
import { hasCode } from '../api/problem.ts';
import { onTheWay, paths } from '../shell/paths.ts';
import { CardPage } from '../ui/card.tsx';
import { Form } from '../ui/form.tsx';
import { ChallengeForm, challengeWords } from './challenge-form.tsx';
import { PasswordField, UsernameOrEmailField } from './fields.tsx';
import { GoogleButton } from './google-button.tsx';
import { type Credentials, goToStep, usernameSoFar } from './steps.ts';

export function SignInPage(): VNode {
  const [challenge, setChallenge] = useState<Challenge | undefined>();

  async function submit(credentials: Credentials): Promise<void> {
    try {
      setChallenge(await signIn(credentials));
    } catch (error) {
      if (!hasCode(error, 'not_confirmed')) throw error;
      goToStep(paths.confirm, credentials);
    }
  }

  if (challenge) {
    return (
      <CardPage {...challengeWords(challenge)}>
        <ChallengeForm challenge={challenge} onAnswered={setChallenge} />
        <button type="button" class="link" onClick={() => setChallenge(undefined)}>
          Start again
        </button>
      </CardPage>
    );
  }

  return (
    <CardPage title="Sign in" intro="Invited? Use the temporary password from your email.">
      <Form submit="Sign in" onSubmit={submit}>
        <UsernameOrEmailField defaultValue={usernameSoFar()} />
        <PasswordField />
        <a class="aside" href={onTheWay(paths.forgot)}>
          Forgotten your password?
        </a>
      </Form>
      <GoogleButton />
      <p class="alternative">
        New here? <a href={onTheWay(paths.signUp)}>Create an account</a>
      </p>
    </CardPage>
  );
}
