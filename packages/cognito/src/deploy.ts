import * as v from 'valibot';
import { perform } from './api/index.ts';
import { invalidParameter } from './errors.ts';
import { listOf, Name, oneOf, parse, Text, withoutNulls } from './fields.ts';
import { inventSecret, putClient } from './pool/clients.ts';
import type { Pool } from './pool/pool.ts';
import type { Pools } from './pool/pools.ts';
import { NEW_CLIENT } from './settings/client.ts';
import { DOMAIN, dated, GROUP, PROVIDER, RESOURCE_SERVER } from './settings/parts.ts';
import { EmailWithCode, POOL, regionOf, type Settings, WebAuthnConfiguration } from './settings/pool.ts';
import { definePool } from './settings/pool-rules.ts';
import { redeploy } from './settings/redeploy.ts';
import { TemplateError } from './template/errors.ts';
import { type LocalResource, resourcesOfType } from './template/model.ts';
import { AwsError } from './wire/aws-json.ts';

// What CloudFormation does with a template's Cognito resources, at every start, through the checks of the API.

const webAuthn = WebAuthnConfiguration.wrapped.entries;

const POOL_PROPERTIES = {
  ...POOL,
  UserPoolName: v.optional(Name),
  EnabledMfas: listOf(oneOf('SMS_MFA', 'SOFTWARE_TOKEN_MFA', 'EMAIL_OTP')),
  EmailAuthenticationMessage: EmailWithCode,
  EmailAuthenticationSubject: Text,
  WebAuthnRelyingPartyID: webAuthn.RelyingPartyId,
  WebAuthnUserVerification: webAuthn.UserVerification,
  WebAuthnFactorConfiguration: webAuthn.FactorConfiguration,
};

interface Part {
  type: string;
  table: 'resourceServers' | 'providers' | 'groups' | 'domains' | 'clients';
  create(pools: Pools, pool: Pool, resource: LocalResource): unknown;
}

const byOperation =
  (name: string, fields: v.ObjectEntries, nameField?: string): Part['create'] =>
  (pools, { settings }, { id, properties }) => {
    const named = { ...(nameField && { [nameField]: id }), ...properties };
    const input = { ...read(fields, named), UserPoolId: settings.Id };
    return perform({ pools, name, input, region: regionOf(settings) });
  };

/** Clients come last, since they name scopes and providers. */
const PARTS: Part[] = [
  { type: 'ResourceServer', table: 'resourceServers', create: byOperation('CreateResourceServer', RESOURCE_SERVER) },
  { type: 'IdentityProvider', table: 'providers', create: byOperation('CreateIdentityProvider', PROVIDER) },
  { type: 'Group', table: 'groups', create: byOperation('CreateGroup', GROUP, 'GroupName') },
  { type: 'Domain', table: 'domains', create: byOperation('CreateUserPoolDomain', DOMAIN) },
  { type: 'Client', table: 'clients', create: createClient },
];

/** Gives the template's pools. Users stay, and so does what was added through the API. */
export async function deploy(pools: Pools, resources: LocalResource[], warn: (text: string) => void): Promise<Pool[]> {
  const ofType = (type: string): LocalResource[] => resourcesOfType(resources, `AWS::Cognito::UserPool${type}`);
  const stray = PARTS.flatMap(({ type }) => ofType(type)).find(
    ({ properties }) => !ofType('').some(({ id }) => id === properties.UserPoolId),
  );
  if (stray) throw new TemplateError(`The UserPoolId of ${stray.logicalId} is not a pool of this template.`);

  const deployed = [];
  for (const resource of ofType('')) {
    const within = (type: string): LocalResource[] =>
      ofType(type).filter(({ properties }) => properties.UserPoolId === resource.id);
    const before = pools.declaredIn(resource.id) ?? {};
    const now = Object.fromEntries(PARTS.map(({ type }) => [type, within(type).map(({ id }) => id)]));
    const wanted = await naming(resource, () => settingsOf(resource));
    const stored = pools.storedSettings(resource.id);
    const settings = stored ? redeploy(stored, wanted, (text) => warn(`${resource.logicalId}: ${text}`)) : wanted;
    const pool = pools.put(settings, now);
    for (const { type, table, create } of PARTS) {
      for (const id of [...(before[type] ?? []), ...(now[type] ?? [])]) pool[table].delete(id);
      for (const part of within(type)) await naming(part, () => create(pools, pool, part));
    }
    deployed.push(pool);
  }
  return deployed;
}

/** These resources have the same properties as the operations that make them. */
const USER_OPERATIONS = { User: 'AdminCreateUser', UserToGroupAttachment: 'AdminAddUserToGroup' };

/** Invites the people that a template declares, unless a data folder has them already. */
export async function addDeclaredUsers(pools: Pools, resources: LocalResource[], region: string): Promise<void> {
  for (const [type, name] of Object.entries(USER_OPERATIONS)) {
    for (const resource of resourcesOfType(resources, `AWS::Cognito::UserPool${type}`)) {
      const input = { Username: resource.id, ...resource.properties };
      await naming(resource, () =>
        perform({ pools, name, input, region }).catch((error: Error) => {
          if (error.name !== 'UsernameExistsException') throw error;
        }),
      );
    }
  }
}

async function naming<Result>({ logicalId }: LocalResource, create: () => Result): Promise<Result> {
  try {
    return await create();
  } catch (error) {
    if (!(error instanceof AwsError)) throw error;
    throw new TemplateError(`Cognito would refuse to create ${logicalId}: ${error.message}`);
  }
}

function read<Fields extends v.ObjectEntries>(fields: Fields, properties: object): ReturnType<typeof parse<Fields>> {
  const unknown = Object.keys(properties).find((name) => name !== 'UserPoolId' && !(name in fields));
  if (unknown) throw invalidParameter(`${unknown} is not a property that the local Cognito knows.`);
  return parse(fields, withoutNulls(properties));
}

function settingsOf({ id, logicalId, arn, properties }: LocalResource): Settings {
  const {
    UserPoolName = logicalId,
    EnabledMfas,
    EmailAuthenticationMessage: Message,
    EmailAuthenticationSubject: Subject,
    WebAuthnRelyingPartyID: RelyingPartyId,
    WebAuthnUserVerification: UserVerification,
    WebAuthnFactorConfiguration: FactorConfiguration,
    ...input
  } = read(POOL_PROPERTIES, properties);
  const enabled = EnabledMfas ?? (input.SmsConfiguration ? ['SMS_MFA' as const] : []);
  const settings = definePool(id, UserPoolName, input, {
    enabled: input.MfaConfiguration === 'OFF' ? [] : enabled,
    email: Message || Subject ? { Message, Subject } : undefined,
    webAuthn:
      RelyingPartyId || UserVerification || FactorConfiguration
        ? { RelyingPartyId, UserVerification, FactorConfiguration }
        : undefined,
  });
  return { ...settings, Arn: arn };
}

function createClient(_: Pools, pool: Pool, { id, logicalId, properties }: LocalResource): void {
  const {
    GenerateSecret,
    ClientName = logicalId,
    ...input
  } = read({ ...NEW_CLIENT, ClientName: v.optional(Name) }, properties);
  putClient(pool, dated({ ...input, ClientId: id, ClientName }), GenerateSecret ? inventSecret() : undefined);
}
