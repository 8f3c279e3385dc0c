import { onTheWay, paths } from '../shell/paths.ts';
import { navigate } from '../shell/router.ts';
import { type Challenge, signIn } from './api.ts';

/** Kept with the history entry, so it survives the reload that a phone may force while its owner reads their email. */
type Progress = {
  username?: string;
  email?: string;
  /** Whether the account being made has no password. */
  passwordless?: boolean;
  challenge?: Challenge;
  /** Why the page that sent them here wants them to sign up. */
  reason?: string;
  /** Why the last step sent them to sign in. */
  whySignIn?: string;
  /** Why signing in sent them to confirm. The API's words name the address. */
  whyConfirm?: string;
};

/** In memory only, and only until the next step: it saves typing the password again after confirming. */
let typed: string | undefined;

export const passwordSoFar = (): string | undefined => typed;

export const soFar = (): Progress => history.state ?? {};

/** Each step replaces the last, so that Back never leads into a sign-in that is over. */
export function goToStep(step: string, progress: Progress, password?: string): void {
  typed = password;
  const { username, reason } = soFar();
  navigate(onTheWay(step), { replace: true, state: { username, reason, ...progress } });
}

/** Shows the next question, if there is one. With none the session has begun, and the guard moves on. */
export function proceed(challenge?: Challenge): void {
  typed = undefined;
  if (challenge) goToStep(paths.signIn, { challenge });
}

/** Signs in with a password that has just been typed. Without one, or if that fails, the sign-in page asks. */
export async function finishSigningIn(username: string, password = typed): Promise<void> {
  const ask = (): void => goToStep(paths.signIn, { username });
  if (password === undefined) ask();
  else await signIn({ username, password }).then(proceed, ask);
}
