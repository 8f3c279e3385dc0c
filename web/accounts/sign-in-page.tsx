import type { VNode } from 'preact';
import { hasCode, messageOf } from '../api/problem.ts';
import { destination, paths } from '../shell/paths.ts';
import { useLoad } from '../state/use-load.ts';
import { CardPage } from '../ui/card.tsx';
import { signIn, signInMethods } from './api.ts';
import { ChallengeForm, challengeWords } from './challenge-form.tsx';
import { UsernameOrEmailField } from './fields.tsx';
import { type Attempt, SignInForm } from './sign-in-form.tsx';
import { StepLink } from './step-link.tsx';
import { goToStep, proceed, soFar } from './steps.ts';

export function SignInPage(): VNode {
  const methods = useLoad(signInMethods).data ?? ['password'];
  const { username, challenge, whySignIn } = soFar();

  if (challenge) {
    return (
      <CardPage key={challenge.challenge} {...challengeWords(challenge)}>
        <ChallengeForm challenge={challenge} onAnswered={proceed} />
        <button type="button" class="link" onClick={() => goToStep(paths.signIn, {})}>
          Start again
        </button>
      </CardPage>
    );
  }

  const newHere = (
    <>
      New here? <StepLink to={paths.signUp}>Create an account</StepLink>
    </>
  );
  const help = (
    <StepLink class="aside" to={paths.forgot}>
      Forgotten your password?
    </StepLink>
  );
  return (
    <CardPage title="Sign in" intro={whySignIn ?? newHere}>
      <SignInForm methods={methods} returnTo={destination()} help={help} onSubmit={submit}>
        <UsernameOrEmailField defaultValue={username} />
      </SignInForm>
    </CardPage>
  );
}

async function submit(attempt: Attempt): Promise<void> {
  const { username, password } = attempt;
  try {
    const challenge = await signIn(attempt);
    if (challenge) goToStep(paths.signIn, { username, challenge });
  } catch (error) {
    if (!hasCode(error, 'not_confirmed')) throw error;
    goToStep(paths.confirm, { username, whyConfirm: messageOf(error) }, password);
  }
}
