import { randomUUID } from 'node:crypto';
import { invalidParameter } from '../errors.ts';
import { CONTACTS, contactKindOf } from './attributes.ts';
import type { Pool } from './pool.ts';
import { type Attributes, epochSeconds, type User } from './records.ts';

const WORDS = { email: 'an email', phone_number: 'a phone number' };

/** A user who exists once added. */
export function blankUser(username: string, status: User['status'], attributes: Attributes): User {
  const now = epochSeconds();
  return {
    ...{ sub: randomUUID(), username, status, enabled: true, attributes },
    ...{ groups: [], identities: [], totp: {}, mfa: {}, passkeys: [], codes: {}, attempts: {} },
    ...{ generation: 0, skew: 0, createdAt: now, modifiedAt: now },
  };
}

/** Where an email or a phone number is the username, it becomes that attribute, and the true username is the `sub`. */
export function draftUser({ settings, users }: Pool, name: string, status: User['status'], given: Attributes): User {
  const { AliasAttributes = [], UsernameAttributes = [] } = settings;
  const kind = contactKindOf(name);
  if (kind && AliasAttributes.includes(kind)) {
    throw invalidParameter(`Username cannot be of ${kind} format, since user pool is configured for ${kind} alias.`);
  }
  const user = blankUser(users.fold(name), status, { ...given });
  if (UsernameAttributes.length === 0) return user;

  if (!kind || !UsernameAttributes.includes(kind)) {
    const [only, other] = UsernameAttributes;
    throw invalidParameter(`Username should be ${only && !other ? WORDS[only] : 'either an email or a phone number'}.`);
  }
  if (users.fold(given[kind] || name) !== users.fold(name)) {
    throw invalidParameter(`User ${kind} should be empty or same as username, since username attribute is ${kind}.`);
  }
  return { ...user, username: user.sub, attributes: { ...given, [kind]: given[kind] || name } };
}

/** Marks each address as unverified, unless these attributes say otherwise. */
export const withUnverifiedContacts = (attributes: Attributes): Attributes => ({
  ...Object.fromEntries(CONTACTS.filter((name) => attributes[name]).map((name) => [`${name}_verified`, 'false'])),
  ...attributes,
});
