import type { Authentication } from './authentication.ts';
import type { Account, Directory } from './directory.ts';
import { isRefusal } from './errors.ts';
import type { LooseEnds } from './loose-ends.ts';
import { notConfirmed, usernameTaken } from './problems.ts';
import type { Applicant, Registration } from './registration.ts';

export interface SignUpServices {
  registration: Pick<Registration, 'signUp'>;
  authentication: Pick<Authentication, 'signIn'>;
  directory: Pick<Directory, 'find' | 'remove'>;
  looseEnds: LooseEnds;
}

/** Cognito keeps an unconfirmed account for ever, and with it the username. */
const ABANDONED_AFTER_MS = 7 * 24 * 60 * 60 * 1000;

/** Cognito can fail after making the user, as it does when its mail quota is spent. The next try then starts afresh. */
export async function signUp(services: SignUpServices, applicant: Applicant): Promise<void> {
  const { registration, directory, looseEnds } = services;
  try {
    await registration.signUp(applicant).catch(async (error) => {
      const holder = error === usernameTaken && (await directory.find(applicant.username));
      if (!holder || !(await isLeftOver(services, holder, applicant))) throw error;
      await directory.remove(holder);
      await registration.signUp(applicant);
    });
  } catch (error) {
    if (!isRefusal(error)) await looseEnds.leave('sign-up', applicant.username);
    throw error;
  }
}

async function isLeftOver(
  services: SignUpServices,
  holder: Account,
  { username, password }: Applicant,
): Promise<boolean> {
  if (holder.status !== 'UNCONFIRMED' || !holder.enabled) return false;
  if (holder.createdAt && Date.now() - holder.createdAt.getTime() > ABANDONED_AFTER_MS) return true;
  // Only the right password is told that the account is unconfirmed.
  const answer = await services.authentication.signIn(username, password).catch((error) => {
    if (!isRefusal(error)) throw error;
    return error;
  });
  return answer === notConfirmed && services.looseEnds.tieUp('sign-up', username);
}
