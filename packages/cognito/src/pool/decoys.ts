import { createHmac } from 'node:crypto';
import { contactKindOf } from './attributes.ts';
import { blankUser } from './newcomers.ts';
import type { Pool } from './pool.ts';
import type { User } from './records.ts';

const MOST_DECOYS = 10_000;

/**
 * Stands in for a user who does not exist, and is the same for a name every time: it has a salt, and perhaps an
 * address, a phone and a passkey. It is challenged and locked out like anyone, but is sent nothing and no answer fits it.
 */
export function decoyFor({ settings, users, decoys, seed }: Pool, typed: string): User {
  const name = users.fold(typed);
  const known = decoys.get(name);
  if (known) return known;

  const invent = (what: string): string => createHmac('sha256', seed).update(`${what} ${name}`).digest('hex');
  const hasSome = (what: string): boolean => invent(what) < '8';
  const letter = (what: string): string =>
    String.fromCharCode(97 + (Number.parseInt(invent(what).slice(0, 4), 16) % 26));
  const sub = invent('sub').replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
  const kind = contactKindOf(name);
  const attributes = {
    email: `${letter('mailbox')}@${letter('host')}`,
    ...(hasSome('phone') && {
      phone_number: `+${BigInt(`0x${invent('number')}`)
        .toString()
        .slice(-11)}`,
    }),
    ...(kind && { [kind]: name }),
  };
  const id = Buffer.from(invent('passkey id'), 'hex').toString('base64url');
  const relyingParty = '';
  const decoy: User = {
    ...blankUser(kind || settings.UsernameAttributes?.length ? sub : name, 'CONFIRMED', attributes),
    ...{ sub, isDecoy: true, password: { salt: invent('salt').slice(0, 32), key: invent('key') } },
    passkeys: hasSome('passkey')
      ? [{ id, relyingParty, publicKey: '', counter: 0, transports: ['internal'], createdAt: 0 }]
      : [],
  };
  if (decoys.size >= MOST_DECOYS) decoys.clear();
  decoys.set(name, decoy);
  return decoy;
}

/** Where a code for an unknown user is said to have gone. */
export const decoyAddress = (pool: Pool, typed: string): string =>
  decoyFor(pool, typed).attributes[contactKindOf(typed) ?? 'email'] ?? '';
