import { randomUUID } from 'node:crypto';
import { signClaims } from '../keys.ts';
import { issuerOf } from '../settings/pool.ts';
import { attributesOf, identitiesOf } from './attributes.ts';
import { type Claims, customise, type TokenOccasion } from './claims.ts';
import type { Client, ClientCaller } from './clients.ts';
import type { Pool } from './pool.ts';
import { epochSeconds, type Session, type User } from './records.ts';

/** Cognito's `AuthenticationResult`. */
export interface Tokens {
  AccessToken: string;
  IdToken?: string;
  RefreshToken?: string;
  ExpiresIn: number;
  TokenType: 'Bearer';
}

function stamp(pool: Pool, lifetime: number): { iss: string; iat: number; exp: number; jti: string } {
  const iat = Math.floor(epochSeconds());
  return { iss: issuerOf(pool.settings), iat, exp: iat + lifetime, jti: randomUUID() };
}

const unlessEmpty = (list: string[] | undefined): string[] | undefined => (list?.length ? list : undefined);

export async function userTokens(
  caller: ClientCaller,
  occasion: TokenOccasion,
  user: User,
  session: Session,
): Promise<Tokens> {
  const { pool, client } = caller;
  const [custom, keys] = await Promise.all([customise(caller, occasion, user, session.scopes), pool.keys.get()]);
  const shared = {
    sub: user.sub,
    'cognito:groups': unlessEmpty(custom.groups.groupsToOverride),
    origin_jti: client.settings.EnableTokenRevocation ? session.id : undefined,
    event_id: randomUUID(),
    auth_time: session.authTime,
  };
  const access = custom.access({
    ...shared,
    ...stamp(pool, client.lifetimes.access),
    token_use: 'access',
    client_id: client.id,
    scope: custom.scopes.join(' '),
    username: user.username,
    aud: session.resource,
  });
  const id = custom.id({
    ...profileClaims(user, client),
    ...shared,
    ...stamp(pool, client.lifetimes.id),
    token_use: 'id',
    aud: client.id,
    'cognito:username': user.username,
    'cognito:roles': unlessEmpty(custom.groups.iamRolesToOverride),
    'cognito:preferred_role': custom.groups.preferredRole,
    nonce: session.nonce,
  });
  const [AccessToken, IdToken] = await Promise.all([
    signClaims(keys, access),
    session.withIdToken ? signClaims(keys, id) : undefined,
  ]);
  return { AccessToken, IdToken, ExpiresIn: client.lifetimes.access, TokenType: 'Bearer' };
}

/** The standard attributes take the types that OpenID Connect gives them. Custom ones stay strings. */
function profileClaims(user: User, client: Client): Claims {
  const { email_verified, phone_number_verified, updated_at, address, identities, ...rest } = attributesOf(
    user,
    client,
  );
  return {
    ...rest,
    email_verified: email_verified && email_verified === 'true',
    phone_number_verified: phone_number_verified && phone_number_verified === 'true',
    updated_at: updated_at && Number(updated_at),
    address: address && { formatted: address },
    identities: identities && identitiesOf(user),
  };
}

export async function machineTokens(caller: ClientCaller, scopes: string[]): Promise<Tokens> {
  const { pool, client } = caller;
  const [custom, keys] = await Promise.all([
    customise(caller, 'ClientCredentials', undefined, scopes),
    pool.keys.get(),
  ]);
  const times = stamp(pool, client.lifetimes.access);
  const claims = custom.access({
    ...times,
    sub: client.id,
    token_use: 'access',
    scope: custom.scopes.join(' '),
    auth_time: times.iat,
    version: 2,
    client_id: client.id,
  });
  return { AccessToken: await signClaims(keys, claims), ExpiresIn: client.lifetimes.access, TokenType: 'Bearer' };
}
