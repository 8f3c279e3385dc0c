import { createStore } from '../state/store.ts';
import { read, send } from './http.ts';
import { hrefOf } from './links.ts';
import { mayHaveSession, noteSession, onSessionChangeElsewhere } from './session-hint.ts';

export type User = { id: string; username: string; email: string; groups: string[] };
export type Grant = { token: string; expiresIn: number; user: User };

/** Who is signed in: `null` for nobody, `undefined` until the cookie has been tried. */
export const currentUser = createStore<User | null | undefined>(mayHaveSession() ? undefined : null);

/** A token is renewed this long before it expires, so that it does not expire on the way. */
const MARGIN_SECONDS = 30;

/** The token lives here and nowhere else. */
let held: { token: string; renewAt: number } | undefined;
let refreshing: Promise<void> | undefined;

export function beginSession({ token, expiresIn, user }: Grant): void {
  held = { token, renewAt: Date.now() + (expiresIn - MARGIN_SECONDS) * 1000 };
  noteSession(true);
  currentUser.set(user);
}

export function endSession(): void {
  held = undefined;
  noteSession(false);
  currentUser.set(null);
}

/** A token to send, or nothing when signed out. Pass the one the API has just refused to get another. */
export async function accessToken(refused?: string): Promise<string | undefined> {
  const usable = held && held.token !== refused && Date.now() < held.renewAt;
  if (!usable && currentUser.get() !== null) {
    refreshing ??= oneTabAtATime(refresh).finally(() => {
      refreshing = undefined;
    });
    await refreshing;
  }
  return held?.token;
}

/** Only a 401 ends the session: an outage or a tunnel must not sign anyone out. */
async function refresh(): Promise<void> {
  const response = await send(await hrefOf('refresh'), { method: 'POST' });
  if (response.status === 401) endSession();
  else beginSession(await read<Grant>(response));
}

/** Each refresh replaces the cookie, so two tabs must not spend the same one. */
async function oneTabAtATime(work: () => Promise<void>): Promise<void> {
  await (navigator.locks ? navigator.locks.request('refresh', work) : work());
}

/** Restores the session now, and follows other tabs as they sign in and out. */
export function watchSession(): void {
  // A page that needs the session asks again, and shows the failure.
  const restore = (): void => void accessToken().catch(() => undefined);
  onSessionChangeElsewhere((exists) => {
    held = undefined;
    currentUser.set(exists ? undefined : null);
    restore();
  });
  restore();
}

export function isOrganiser(user: User | null | undefined): boolean {
  return user?.groups.includes('organisers') ?? false;
}
