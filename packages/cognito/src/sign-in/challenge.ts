import { randomBytes } from 'node:crypto';
import { invalidParameter, invalidSession, notAuthorized } from '../errors.ts';
import type { ClientCaller } from '../pool/clients.ts';
import { inventCode } from '../pool/codes.ts';
import { decoyFor } from '../pool/decoys.ts';
import { deliveryTo, send } from '../pool/messages.ts';
import type { Pool } from '../pool/pool.ts';
import type { Attributes, Challenge, ChallengeName, ChallengeState, Contact, Trail, User } from '../pool/records.ts';
import { clockOf } from '../pool/records.ts';

/** One person's way from a name to tokens. */
export interface SignIn extends ClientCaller {
  user: User;
  trail: Trail;
}

/** A challenge as Cognito's replies have it. */
export interface Question {
  ChallengeName: ChallengeName;
  Session: string;
  ChallengeParameters: Attributes;
  AvailableChallenges?: string[];
}

/** What each step of a sign-in gives: the next challenge, or nothing when there is no more to ask. */
export type Next = Question | undefined;

/** `AuthParameters` or `ChallengeResponses`. */
export type Given = Record<string, string | undefined>;

export function required(given: Given, name: string): string {
  const value = given[name];
  if (!value) throw invalidParameter(`Missing required parameter ${name}`);
  return value;
}

export const inventHandle = (): string => randomBytes(96).toString('base64');

export function openChallenge(
  { pool, client, user, trail }: SignIn,
  name: Challenge['name'],
  state: ChallengeState = {},
): string {
  const handle = inventHandle();
  pool.challenges.set(handle, {
    ...{ ...state, name, trail, sub: user.sub, isDecoy: user.isDecoy, salt: user.password?.salt },
    clientId: client.id,
    expiresAt: clockOf(user) + client.lifetimes.challenge,
  });
  return handle;
}

export const ask = (
  signIn: SignIn,
  name: ChallengeName,
  parameters: Attributes = {},
  state?: ChallengeState,
): Question => ({
  ChallengeName: name,
  Session: openChallenge(signIn, name, state),
  ChallengeParameters: parameters,
});

/** In the custom flow, the triggers are shown each challenge that has been met. */
export function noteMet({ history }: Trail, challengeName: string): void {
  history?.push({ challengeName, challengeResult: true, challengeMetadata: null });
}

/** Sends a one-time code, and asks for it. */
export async function askForCode(signIn: SignIn, name: 'EMAIL_OTP' | 'SMS_OTP' | 'SMS_MFA'): Promise<Question> {
  const { pool, user, trail } = signIn;
  const to = user.attributes[contactOf(name)] ?? '';
  const code = inventCode(pool, trail.isProved ? 6 : 8);
  const isSent = user.enabled && !user.isDecoy;
  if (isSent) await send(signIn, 'Authentication', user, [to], code);
  const { DeliveryMedium, Destination } = deliveryTo(to);
  const parameters = {
    CODE_DELIVERY_DELIVERY_MEDIUM: DeliveryMedium,
    CODE_DELIVERY_DESTINATION: Destination,
    ...(trail.isProved && { USER_ID_FOR_SRP: user.username }),
  };
  return ask(signIn, name, parameters, { sent: isSent ? { code, to } : undefined });
}

export const contactOf = (challenge: string): Contact => (challenge.startsWith('SMS') ? 'phone_number' : 'email');

/** The challenge behind a `Session`, with its user. It is void once the user is gone or has another password. */
export function findChallenge(pool: Pool, handle: string): { open: Challenge; user: User } | undefined {
  const open = pool.challenges.get(handle);
  const user = open?.isDecoy ? decoyFor(pool, open.trail.typed) : pool.users.bySub(open?.sub ?? '');
  return open && user && open.salt === user.password?.salt ? { open, user } : undefined;
}

export function checkFresh(open: Challenge, user: User): void {
  if (open.expiresAt < clockOf(user)) throw notAuthorized('Invalid session for the user, session is expired.');
}

/** Whose `MFA_SETUP` challenge this is. */
export function userSettingUp(pool: Pool, handle: string): User {
  const found = findChallenge(pool, handle);
  if (found?.open.name !== 'MFA_SETUP' || !found.user.enabled) throw invalidSession();
  checkFresh(found.open, found.user);
  // Another sign-in may have set one up since, and a password alone must not replace it.
  if (found.user.totp.secret) throw invalidSession();
  return found.user;
}

/** Gives the same challenge a new handle, and voids the old. */
export function renewChallenge({ challenges }: Pool, handle: string, state?: ChallengeState): string {
  const open = challenges.get(handle);
  if (!open) throw invalidSession();
  const successor = inventHandle();
  challenges.delete(handle);
  challenges.set(successor, { ...open, ...state });
  return successor;
}
