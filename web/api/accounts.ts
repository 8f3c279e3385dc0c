import { call } from './call.ts';
import { callPublic } from './http.ts';
import { hrefOf } from './links.ts';
import { beginSession, endSession, type Grant, type User } from './session.ts';

export type Challenge = { challenge: string; session: string; username: string };
export type Profile = User & { mfa: boolean };
export type MfaSecret = { secret: string; uri: string };

async function post<T = void>(rel: string, body: object): Promise<T> {
  return callPublic(await hrefOf(rel), { method: 'POST', body });
}

async function asUser<T = void>(method: string, rel: string, body?: object): Promise<T> {
  return call(await hrefOf(rel), { method, body });
}

/** Starts the session, or hands back the question that must be answered first. */
function settle(outcome: Grant | Challenge): Challenge | undefined {
  if ('challenge' in outcome) return outcome;
  beginSession(outcome);
  return undefined;
}

export const signUp = (details: object): Promise<void> => post('signup', details);
export const confirmSignUp = (details: object): Promise<void> => post('confirm', details);
export const resendCode = (username: string): Promise<void> => post('resend', { username });
export const forgotPassword = (username: string): Promise<void> => post('forgot-password', { username });
export const resetPassword = (details: object): Promise<void> => post('reset-password', details);

export const profile = (): Promise<Profile> => asUser('GET', 'user');
export const startMfa = (): Promise<MfaSecret> => asUser('POST', 'mfa');
export const enableMfa = (code: string): Promise<void> => asUser('PUT', 'mfa', { code });
export const disableMfa = (): Promise<void> => asUser('DELETE', 'mfa');

export async function signIn(credentials: object): Promise<Challenge | undefined> {
  return settle(await post('signin', credentials));
}

export async function answerChallenge(challenge: Challenge, answer: object): Promise<Challenge | undefined> {
  return settle(await post('challenge', { ...answer, ...challenge }));
}

export async function changePassword(passwords: object): Promise<Challenge | undefined> {
  return settle(await asUser('POST', 'change-password', passwords));
}

/** Ends a Google sign-in, and says where it began. */
export async function exchangeCode(code: string, state: string): Promise<string> {
  const grant = await post<Grant & { returnTo: string }>('token', { code, state });
  beginSession(grant);
  return grant.returnTo;
}

export async function signOut(everywhere: boolean): Promise<void> {
  await asUser('POST', 'signout', { everywhere });
  endSession();
}

export async function deleteAccount(): Promise<void> {
  await asUser('DELETE', 'user');
  endSession();
}
