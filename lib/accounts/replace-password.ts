import type { Identity } from './account.ts';
import type { Authentication } from './authentication.ts';
import type { Chores } from './chores/chores.ts';
import { isRefusal, isTriggerFailure, refusalIn } from './errors.ts';
import type { LooseEnds } from './loose-ends.ts';

export interface ReplacePasswordServices {
  authentication: Pick<Authentication, 'signIn'>;
  chores: Chores;
  looseEnds: LooseEnds;
}

interface Replacement {
  kind: 'reset' | 'sign-out';
  who: Identity;
  password: string;
}

/**
 * Runs `replace` and then ends every session, which Cognito does not do by itself. If that is cut off in the middle,
 * a retry's code or old password is already spent; the new password then shows that only the ending is left to do.
 */
export async function replacePassword(
  { authentication, chores, looseEnds }: ReplacePasswordServices,
  { kind, who, password }: Replacement,
  replace: () => Promise<void>,
): Promise<void> {
  const isRetry = await looseEnds.leave('password', who.username);
  const signsIn = async (): Promise<boolean> =>
    !isRefusal(await authentication.signIn(who.username, password).catch(refusalIn));

  async function replaceOnce(): Promise<void> {
    const refusal = await replace().catch(refusalIn);
    if (!refusal || (isRetry && (await signsIn()))) return;
    if (!isRetry) await looseEnds.tieUp('password', who.username);
    throw refusal;
  }

  // Anyone may ask for a reset, so mere doubt must end no session. The pool's trigger reports each one that happened.
  const mayHaveHappened = kind === 'reset' ? isTriggerFailure : undefined;
  await chores.after(replaceOnce, { kind, who }, mayHaveHappened);
  // The work is done, so a note that lingers is no reason to report a failure.
  await looseEnds.tieUp('password', who.username).catch(() => {});
}
