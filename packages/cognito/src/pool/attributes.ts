import { invalidParameter, notAuthorized } from '../errors.ts';
import type { Settings } from '../settings/pool.ts';
import { PROFILE, type SchemaAttribute } from '../settings/schema.ts';
import type { Client } from './clients.ts';
import type { Attributes, Contact, User } from './records.ts';

export type AttributeList = { Name: string; Value?: string }[];

export const CONTACTS: Contact[] = ['phone_number', 'email'];

export const looksLikeEmail = (text: string): boolean => /^[^\s@]+@[^\s@]+$/.test(text);

const looksLikePhone = (text: string): boolean => /^\+\d{4,15}$/.test(text);

export function contactKindOf(text: string): Contact | undefined {
  if (looksLikePhone(text)) return 'phone_number';
  return looksLikeEmail(text) ? 'email' : undefined;
}

export const contactByMedium = (medium: 'EMAIL' | 'SMS'): Contact => (medium === 'SMS' ? 'phone_number' : 'email');

/** Where an email or a phone number is the username, a person knows that and not their true one. */
export const shownNameOf = ({ UsernameAttributes }: Settings, { attributes, username }: User): string =>
  UsernameAttributes?.map((name) => attributes[name]).find(Boolean) ?? username;

export const isVerified = ({ attributes }: User, contact: Contact): boolean =>
  !!attributes[contact] && attributes[`${contact}_verified`] === 'true';

export const verified = (contact: Contact, value: string): Attributes => ({
  [contact]: value,
  [`${contact}_verified`]: 'true',
});

export const toList = (attributes: Attributes): AttributeList =>
  Object.entries(attributes).map(([Name, Value]) => ({ Name, Value }));

export const fromList = (list: AttributeList): Attributes =>
  Object.fromEntries(list.map(({ Name, Value = '' }) => [Name, Value]));

export const definitionOf = ({ SchemaAttributes }: Settings, name: string): SchemaAttribute | undefined =>
  SchemaAttributes.find(({ Name }) => Name === name);

const schemaError = (fault: string): Error => invalidParameter(`Attributes did not conform to the schema: ${fault}`);

/** Checks attributes against the schema and, when they come through a client, against what it may write. */
export function readAttributes(settings: Settings, given: Attributes, client?: Client): Attributes {
  const entries = Object.entries(given).map(([name, value]) => {
    const definition = definitionOf(settings, name);
    if (!definition) throw schemaError(`Type for attribute {${name}} could not be determined`);
    if (name === 'sub') throw invalidParameter('Cannot modify the non-mutable attribute sub');
    if (client && !mayWrite(settings, client, name)) {
      throw notAuthorized('A client attempted to write unauthorized attribute');
    }
    if (value) checkValue(definition, value);
    return [name, definition.AttributeDataType === 'Boolean' ? value.toLowerCase() : value];
  });
  return Object.fromEntries(entries);
}

function checkValue(definition: SchemaAttribute, value: string): void {
  const { Name, AttributeDataType: type } = definition;
  if (Name === 'email' && !looksLikeEmail(value)) throw invalidParameter('Invalid email address format.');
  if (Name === 'phone_number' && !looksLikePhone(value)) throw invalidParameter('Invalid phone number format.');
  const { MinLength, MaxLength = 2048 } = definition.StringAttributeConstraints ?? {};
  const { MinValue, MaxValue } = definition.NumberAttributeConstraints ?? {};
  const faults = {
    [`String must be no shorter than ${MinLength} characters`]: value.length < Number(MinLength),
    [`String must be no longer than ${MaxLength} characters`]: value.length > Number(MaxLength),
    'The value must be a number': type === 'Number' && !/^-?\d+(\.\d+)?$/.test(value),
    [`Number must be no less than ${MinValue}`]: Number(value) < Number(MinValue),
    [`Number must be no greater than ${MaxValue}`]: Number(value) > Number(MaxValue),
    'The value must be true or false': type === 'Boolean' && !/^(true|false)$/i.test(value),
    'The value must be a date and time': type === 'DateTime' && Number.isNaN(Date.parse(value)),
  };
  const fault = Object.keys(faults).find((message) => faults[message]);
  if (fault) throw schemaError(`${Name}: ${fault}`);
}

/** No list means every attribute but the developer's. */
const permits = (list: string[] | undefined, name: string): boolean =>
  list?.length
    ? list.includes(name) || (list.includes('oidc:profile') && PROFILE.includes(name))
    : !name.startsWith('dev:');

/** Every client may write what the pool requires, and none may call an address verified. */
export const mayWrite = (settings: Settings, client: Client, name: string): boolean =>
  !/^dev:|^(email|phone_number)_verified$/.test(name) &&
  (permits(client.settings.WriteAttributes, name) || !!definitionOf(settings, name)?.Required);

export const missingAttributes = ({ SchemaAttributes }: Settings, attributes: Attributes): string[] =>
  SchemaAttributes.filter(({ Name, Required }) => Required && Name !== 'sub' && !attributes[Name]).map(
    ({ Name }) => Name,
  );

export function checkRequired(settings: Settings, attributes: Attributes, among?: string[]): void {
  const missing = missingAttributes(settings, attributes).find((name) => among?.includes(name) ?? true);
  if (missing) throw schemaError(`${missing}: The attribute is required`);
}

/** For a user who is given no password, and so signs in by a code. */
export function checkReachable({ attributes }: User): void {
  if (CONTACTS.some((contact) => attributes[contact])) return;
  throw invalidParameter('A user without a password needs an email or a phone_number.');
}

export function checkMutable(settings: Settings, changes: Attributes): void {
  const fixed = Object.keys(changes).find((name) => definitionOf(settings, name)?.Mutable === false);
  if (fixed) throw invalidParameter(`Invalid user attributes: user.${fixed}: Attribute cannot be updated.`);
}

export const identitiesOf = ({ identities, status }: User): object[] =>
  identities.map((identity, place) => ({
    ...identity,
    issuer: null,
    primary: status === 'EXTERNAL_PROVIDER' && place === 0,
  }));

/** All of a user's attributes, or those that a client may read. */
export function attributesOf(user: User, client?: Client): Attributes {
  const readable = Object.entries(user.attributes).filter(
    ([name]) => !client || permits(client.settings.ReadAttributes, name),
  );
  const identities = user.identities.length > 0 && { identities: JSON.stringify(identitiesOf(user)) };
  return { sub: user.sub, ...Object.fromEntries(readable), ...identities };
}
