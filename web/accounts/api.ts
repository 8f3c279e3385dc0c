import { call } from '../api/call.ts';
import { callPublic } from '../api/http.ts';
import { hrefOf, root } from '../api/links.ts';
import { beginSession, endSession, type Grant, type User } from '../api/session.ts';
import { createStore } from '../state/store.ts';
import { type PasskeyChallenge, signWithPasskey } from './passkey-api.ts';

export type Method = 'password' | 'email' | 'passkey' | 'google';
export type Challenge = {
  challenge: 'NEW_PASSWORD_REQUIRED' | 'SOFTWARE_TOKEN_MFA' | 'EMAIL_OTP' | 'RECOVERY';
  session: string;
  username: string;
};
export type Profile = User & { mfa: boolean; recoveryCodes: number; hasPassword: boolean; google: boolean };
export type Session = { id: string; current: boolean; startedAt: string; lastSeenAt: string; device: string };
export type MfaSecret = { secret: string; uri: string };

/** Counts this tab's sign-ins. Unlike a refresh, each can change the account and its sessions. */
export const signIns = createStore(0);

async function post<T = void>(rel: string, body: object): Promise<T> {
  return callPublic(await hrefOf(rel), { method: 'POST', body });
}

async function asUser<T = void>(method: string, rel: string, body?: object): Promise<T> {
  return call(await hrefOf(rel), { method, body });
}

function begin(grant: Grant): void {
  beginSession(grant);
  signIns.set(signIns.get() + 1);
}

/** Starts the session, or hands back the question that must be answered first. */
function settle(outcome: Grant | Challenge): Challenge | undefined {
  if ('challenge' in outcome) return outcome;
  begin(outcome);
  return undefined;
}

export const resendCode = (username: string): Promise<void> => post('resend', { username });
export const forgotPassword = (username: string): Promise<void> => post('forgot-password', { username });
export const resetPassword = (details: object): Promise<void> => post('reset-password', details);

export const profile = (): Promise<Profile> => asUser('GET', 'user');
export const startMfa = (): Promise<MfaSecret> => asUser('POST', 'mfa');
export const enableMfa = (code: string): Promise<void> => asUser('PUT', 'mfa', { code });
export const disableMfa = (): Promise<void> => asUser('DELETE', 'mfa');
export const newRecoveryCodes = (): Promise<{ codes: string[] }> => asUser('POST', 'recovery-codes');
export const startEmailChange = (email: string): Promise<void> => asUser('POST', 'email', { email });
export const finishEmailChange = (code: string): Promise<void> => asUser('PUT', 'email', { code });
export const listSessions = (): Promise<{ sessions: Session[] }> => asUser('GET', 'sessions');

/** The ways of signing in that this stage offers. */
export async function signInMethods(): Promise<Method[]> {
  return (await root()).signInMethods as Method[];
}

export function signUp({ password, ...who }: { username: string; email: string; password?: string }): Promise<void> {
  return post('signup', password === undefined ? { ...who, method: 'email' } : { ...who, password });
}

/** An account with no password is signed in by its code as well. Says whether this one was. */
export async function confirmSignUp(details: object): Promise<boolean> {
  const grant = await post<Grant | undefined>('confirm', { ...details, signIn: true });
  if (grant) begin(grant);
  return Boolean(grant);
}

/** A passkey's challenge is the device's to answer, so only the others are handed back. */
export async function signIn(credentials: object): Promise<Challenge | undefined> {
  const outcome = await post<Grant | Challenge | PasskeyChallenge>('signin', credentials);
  if (!('options' in outcome)) return settle(outcome);
  const { options, ...challenge } = outcome;
  return settle(await post('challenge', { ...challenge, credential: await signWithPasskey(options) }));
}

export async function answerChallenge(challenge: Challenge, answer: object): Promise<Challenge | undefined> {
  return settle(await post('challenge', { ...answer, ...challenge }));
}

/** Signs in with a recovery code in place of the authenticator app's. */
export async function recover(details: object): Promise<void> {
  begin(await post('recover', details));
}

export async function changePassword(passwords: object): Promise<Challenge | undefined> {
  return settle(await asUser('POST', 'change-password', passwords));
}

/** Ends a Google sign-in, and says where it began. */
export async function exchangeCode(code: string, state: string): Promise<string> {
  const grant = await post<Grant & { returnTo: string }>('token', { code, state });
  begin(grant);
  return grant.returnTo;
}

export async function signOut(everywhere: boolean): Promise<void> {
  await asUser('POST', 'signout', { everywhere });
  endSession();
}

export async function signOutDevice({ id }: Session): Promise<void> {
  return call(await hrefOf('session', { id }), { method: 'DELETE' });
}

export async function deleteAccount(): Promise<void> {
  await asUser('DELETE', 'user');
  endSession();
}
