import { findClient } from './pool/clients.ts';
import { FAILURES } from './pool/messages.ts';
import type { Pools } from './pool/pools.ts';
import { startSession } from './pool/sessions.ts';
import type { Tokens } from './pool/tokens.ts';
import { json } from './replies.ts';
import type { WireReply, WireRequest } from './wire/messages.ts';

// Short cuts for tests and tools, which AWS does not have.

const MAIL_FAILURES = Object.keys(FAILURES);

/** New tokens get new keys. The old keys stay published, so that their tokens still verify. */
export async function rotateKeys(pools: Pools): Promise<WireReply> {
  await Promise.all(pools.all().map(({ keys }) => keys.rotate()));
  return { status: 204 };
}

/** Lets `seconds` pass for the age, codes, challenges, limits and refresh tokens of one name. Others are not disturbed. */
export function passTime(pools: Pools, { url }: WireRequest): WireReply {
  const username = url.searchParams.get('username') ?? '';
  const seconds = Number(url.searchParams.get('seconds'));
  if (!pools.all().some(({ users }) => users.find(username)))
    return json({ message: '"username" names no user.' }, 404);
  if (!(Number.isFinite(seconds) && seconds > 0)) return json({ message: '"seconds" must be a positive number.' }, 400);
  for (const { users } of pools.all()) {
    const user = users.find(username);
    if (!user) continue;
    user.skew += seconds;
    user.createdAt -= seconds;
    user.modifiedAt -= seconds;
    if (seconds >= 30) user.totp.lastStep = undefined;
    users.note(user);
  }
  return { status: 204 };
}

/** `POST` makes every message to an address, or to all, end in an error until `DELETE`. */
export function failMail({ context }: Pools, { method, url }: WireRequest): WireReply {
  const to = url.searchParams.get('to')?.toLowerCase() ?? '';
  const error = url.searchParams.get('error') ?? 'CodeDeliveryFailureException';
  if (!MAIL_FAILURES.includes(error)) return json({ message: `"error" must be ${MAIL_FAILURES.join(' or ')}.` }, 400);
  if (method === 'POST') context.mailFailures.set(to, error);
  else context.mailFailures.delete(to);
  return { status: 204 };
}

export async function issueTokens(pools: Pools, username: string, clientId: string): Promise<Tokens> {
  const caller = findClient(pools, clientId);
  if (!caller) throw new Error(`There is no client "${clientId}".`);
  const user = caller.pool.users.find(username.trim());
  if (!user) throw new Error(`There is no user "${username}".`);
  if (!user.enabled) throw new Error(`The user "${username}" is disabled.`);
  if (user.status === 'UNCONFIRMED') throw new Error(`The user "${username}" is not confirmed.`);
  return startSession(caller, 'Authentication', user);
}
