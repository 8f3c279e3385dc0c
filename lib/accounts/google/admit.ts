import { hash } from 'node:crypto';
import type { Account, Directory } from '../directory.ts';
import type { GoogleLinks } from './links.ts';

export interface GoogleIdentity {
  id: string;
  email: string;
  verified: boolean;
}

export interface AdmitServices {
  directory: Pick<Directory, 'find'>;
  links: GoogleLinks;
}

// Cognito puts these in a sentence of its own, so they end without a full stop.
export const REFUSALS = {
  unverifiedAtGoogle: 'Google has not verified this email address',
  unverifiedHere: 'An account here has this email address but has not verified it. Sign in with its password',
  totp: 'This account uses an authenticator app, so sign in with its password. If you have none, reset it',
  invited: 'This email address has an invitation. Sign in with its temporary password first',
  disabled: 'This account is disabled',
};

/**
 * Gives a Google identity its account, or else the reason why not. A newcomer gets an ordinary account to link to,
 * because only those hold their email as an alias: so Cognito itself sees to it that a verified email has one account.
 */
export async function admitGoogleIdentity(
  { directory, links }: AdmitServices,
  identity: GoogleIdentity,
): Promise<string | undefined> {
  if (!identity.verified) return REFUSALS.unverifiedAtGoogle;
  const newName = usernameFor(identity);
  const holder = await directory.find(identity.email);
  const isHalfMade = holder?.username === newName && holder.status === 'FORCE_CHANGE_PASSWORD';

  if (!holder) {
    if (await links.isClaimed(identity.email)) return REFUSALS.unverifiedHere;
    await links.createAccount(newName, identity.email);
  }
  if (!holder || isHalfMade) await links.activate(newName);
  else if (refusalOf(holder)) return refusalOf(holder);

  await links.link(holder?.username ?? newName, identity.id);
  return undefined;
}

function refusalOf({ enabled, status, mfa }: Account): string | undefined {
  if (!enabled) return REFUSALS.disabled;
  if (status === 'FORCE_CHANGE_PASSWORD') return REFUSALS.invited;
  // Cognito asks a Google sign-in for no code.
  return mfa ? REFUSALS.totp : undefined;
}

/** Readable, the same on a retry, and not to be guessed by someone who would take it first. */
const usernameFor = ({ id, email }: GoogleIdentity): string =>
  `${email.replace(/@.*|[^a-z0-9.]/g, '').slice(0, 40) || 'taster'}-${hash('sha256', id).slice(0, 8)}`;
