import { randomBytes } from 'node:crypto';
import type { Attempts } from '../attempts.ts';
import type { Authentication } from '../authentication.ts';
import type { Directory } from '../directory.ts';
import { isRefusal } from '../errors.ts';
import { challengeLapsed, invalidCode, invalidPasskey, tooManyAttemptsFor } from '../problems.ts';
import type { Records } from '../records.ts';
import type { Challenge, Session } from '../session.ts';
import { removePasskeysFromBeforeReset } from './after-reset.ts';
import { CHALLENGE_SECONDS, type Challenges } from './challenges.ts';
import type { Passkeys } from './passkeys.ts';

// Cognito's replies show who has an account, and what they can sign in with. So everyone is given a challenge of the
// same form, which fails in the same ways, and only some of those stand for one of Cognito's.

export interface PasswordlessServices {
  authentication: Authentication;
  directory: Directory;
  challenges: Challenges;
  attempts: Attempts;
}

const CODES_AN_HOUR = 10;
const TRIES_A_CHALLENGE = 3;
/** As long as Cognito's, for a decoy. */
const WEB_AUTHN_CHALLENGE_BYTES = 32;

export async function offerCode(services: PasswordlessServices, name: string): Promise<Challenge> {
  // By the name and not the account, or reaching the limit would show that there is one.
  const wait = await services.attempts.count(`codes ${name.normalize()}`, CODES_AN_HOUR);
  if (wait) throw tooManyAttemptsFor(wait);
  const { session } = await open(services, name, 'EMAIL_OTP');
  return { challenge: 'EMAIL_OTP', session, username: name };
}

export async function offerPasskey(services: PasswordlessServices, name: string, rpId: string): Promise<Challenge> {
  const { session, real } = await open(services, name, 'WEB_AUTHN');
  const { challenge = randomBytes(WEB_AUTHN_CHALLENGE_BYTES).toString('base64url') } = (real?.options ?? {}) as {
    challenge?: string;
  };
  // With no list of this account's passkeys, the device offers those that it holds for the site.
  const options = {
    challenge,
    rpId,
    timeout: CHALLENGE_SECONDS * 1000,
    userVerification: 'required',
    allowCredentials: [],
  };
  return { challenge: 'WEB_AUTHN', session, username: name, options };
}

async function open(
  { authentication, directory, challenges }: PasswordlessServices,
  name: string,
  challenge: 'EMAIL_OTP' | 'WEB_AUTHN',
): Promise<{ session: string; real: Challenge | undefined }> {
  const account = await directory.find(name);
  // A code would also confirm a sign-up, past the check that its email has no other account.
  const mayUse = account?.status === 'CONFIRMED' && account.enabled && account.emailVerified && !account.mfa;
  const real = mayUse ? await authentication.offer(account.username, challenge) : undefined;
  return { real, session: await challenges.open({ challenge, real }) };
}

export const answerWithCode = answer;

export async function answerWithPasskey(
  services: PasswordlessServices & { records: Records; passkeys: Passkeys },
  challenge: Challenge,
  credential: { id: string },
): Promise<Session | Challenge> {
  const step = await answer(services, challenge, JSON.stringify(credential));
  // Any that went will do: the id in the credential is only the caller's word for which one signed.
  if ('challenge' in step || (await removePasskeysFromBeforeReset(services, step)) === 0) return step;
  await services.authentication.revoke(step.refreshToken);
  throw invalidPasskey;
}

async function answer(
  { authentication, directory, challenges, attempts }: PasswordlessServices,
  { challenge, session }: Challenge,
  given: string,
): Promise<Session | Challenge> {
  const open = await challenges.find(session);
  if (open?.challenge !== challenge || (await attempts.count(`answers ${session}`, TRIES_A_CHALLENGE)))
    throw challengeLapsed;
  const wrong = challenge === 'EMAIL_OTP' ? invalidCode : invalidPasskey;
  // TOTP may have been switched on since the challenge was put.
  if (!open.real || (await directory.find(open.real.username))?.mfa) throw wrong;
  const step = await authentication.respond(open.real, given).catch((error: unknown) => {
    throw isRefusal(error) ? wrong : error;
  });
  // Cognito takes no second answer either, so a failure here must not cost the session.
  await challenges.close(session).catch(() => {});
  return step;
}
