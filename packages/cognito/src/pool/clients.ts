import { createHmac, randomInt } from 'node:crypto';
import { notAuthorized, notFound } from '../errors.ts';
import { authFlowsOf, type ClientSettings, checkClient, lifetimesOf, STANDARD_SCOPES } from '../settings/client.ts';
import type { Caller, Pool } from './pool.ts';
import type { Pools } from './pools.ts';

/** A client's settings, worked out. */
export interface Client {
  id: string;
  settings: ClientSettings;
  /** Oldest first. A public client has none, and one in the middle of a rotation has two. */
  secrets: string[];
  authFlows: string[];
  oauthFlows: string[];
  scopes: string[];
  hidesUsers: boolean;
  lifetimes: ReturnType<typeof lifetimesOf>;
  /** For how many seconds a replaced refresh token still works; absent when tokens are not rotated. */
  rotationGrace?: number;
}

export type ClientCaller = Caller & { client: Client };

/** A client's id is enough to find its pool. */
export function findClient(pools: Pools, id: string): ClientCaller | undefined {
  const pool = pools.all().find(({ clients }) => clients.get(id));
  return pool && { pool, client: clientOf(pool, id) };
}

export function clientOf(pool: Pool, id: string): Client {
  const settings = pool.clients.get(id);
  if (!settings) throw clientNotFound(id);
  const { RefreshTokenRotation: rotation } = settings;
  return {
    id,
    settings,
    secrets: pool.secrets.get(id)?.map(({ value }) => value) ?? [],
    authFlows: authFlowsOf(settings),
    oauthFlows: settings.AllowedOAuthFlowsUserPoolClient ? (settings.AllowedOAuthFlows ?? []) : [],
    // A scope that was taken from its resource server stays in the settings, but is granted no more.
    scopes:
      settings.AllowedOAuthScopes?.filter(
        (scope) => STANDARD_SCOPES.includes(scope) || customScopes(pool).includes(scope),
      ) ?? [],
    hidesUsers: settings.PreventUserExistenceErrors === 'ENABLED',
    lifetimes: lifetimesOf(settings),
    rotationGrace: rotation?.Feature === 'ENABLED' ? (rotation.RetryGracePeriodSeconds ?? 0) : undefined,
  };
}

export const clientNotFound = (id: string): Error => notFound(`User pool client ${id} does not exist.`);

const customScopes = ({ resourceServers }: Pool): string[] =>
  resourceServers
    .all()
    .flatMap(({ Identifier, Scopes = [] }) => Scopes.map(({ ScopeName }) => `${Identifier}/${ScopeName}`));

/** Makes or replaces a client. One that has a secret already keeps it. */
export function putClient(pool: Pool, client: ClientSettings, secret: string | undefined): Client {
  const id = client.ClientId;
  const providers = pool.providers.all().map(({ ProviderName }) => ProviderName);
  checkClient(client, { settings: pool.settings, scopes: customScopes(pool), providers, hasSecret: !!secret });
  if (!secret) pool.secrets.delete(id);
  else if (!pool.secrets.get(id)) pool.secrets.set(id, [{ value: secret, createdAt: Date.now() }]);
  pool.clients.set(id, client);
  return clientOf(pool, id);
}

/** Digits and small letters, as Cognito's ids and secrets are. */
export const randomText = (length: number): string => Array.from({ length }, () => randomInt(36).toString(36)).join('');

export const inventSecret = (): string => randomText(52);

export const hasSecret = ({ secrets }: Client, given: string | undefined): boolean =>
  given ? secrets.includes(given) : secrets.length === 0;

export function checkSecretHash({ id, secrets }: Client, username: string, hash: string | undefined): void {
  if (secrets.length === 0) return;
  if (!hash) throw notAuthorized(`Client ${id} is configured with secret but SECRET_HASH was not received`);
  const hashes = secrets.map((secret) => createHmac('sha256', secret).update(`${username}${id}`).digest('base64'));
  if (!hashes.includes(hash)) throw notAuthorized(`Unable to verify secret hash for client ${id}`);
}

/** Scopes that the client may not have are dropped, and asking for none means all of its own. */
export const grantedScopes = ({ scopes }: Client, wanted: string[] = []): string[] =>
  wanted.length > 0 ? scopes.filter((scope) => wanted.includes(scope)) : scopes;

/** A machine is no user, and so has only custom scopes. */
export const machineScopes = (client: Client, wanted?: string[]): string[] =>
  grantedScopes(client, wanted).filter((scope) => !STANDARD_SCOPES.includes(scope));
