import { signIn } from '../api/accounts.ts';
import { onTheWay, paths } from '../shell/paths.ts';
import { navigate } from '../shell/router.ts';

export type Credentials = { username: string; password: string };

/** In memory only, and only between two steps: it saves typing the password again after confirming. */
let typed: Partial<Credentials> = {};

/** The username survives a reload, which a phone may force while its owner reads their email. */
export function goToStep(step: string, credentials: Partial<Credentials>): void {
  typed = credentials;
  navigate(onTheWay(step), { state: { username: credentials.username } });
}

export function usernameSoFar(): string {
  return history.state?.username ?? '';
}

/** Signs in if nothing more is needed, and otherwise shows the sign-in page. */
export async function finishSigningIn(username: string, password = typed.password): Promise<void> {
  typed = {};
  const signedIn =
    password !== undefined &&
    (await signIn({ username, password }).then(
      (challenge) => !challenge,
      () => false,
    ));
  if (!signedIn) goToStep(paths.signIn, { username });
}
