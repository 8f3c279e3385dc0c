import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { notAuthorized, userDisabled, userNotFound } from '../errors.ts';
import { ADMIN_SCOPE } from '../settings/client.ts';
import { AwsError } from '../wire/aws-json.ts';
import type { TokenOccasion } from './claims.ts';
import { type Client, type ClientCaller, clientOf } from './clients.ts';
import type { Pool } from './pool.ts';
import type { Pools } from './pools.ts';
import { clockOf, epochSeconds, type Session, type Terms, type User } from './records.ts';
import { type Tokens, userTokens } from './tokens.ts';

const API_SIGN_IN: Terms = { scopes: [ADMIN_SCOPE], withIdToken: true };

const digest = (token: string): string => createHash('sha256').update(token).digest('base64url');

export async function startSession(
  caller: ClientCaller,
  occasion: TokenOccasion,
  user: User,
  terms = API_SIGN_IN,
): Promise<Tokens> {
  const { pool, client } = caller;
  const session: Session = {
    ...terms,
    id: randomUUID(),
    sub: user.sub,
    clientId: client.id,
    authTime: terms.authTime ?? Math.floor(epochSeconds()),
    generation: user.generation,
    expiresAt: clockOf(user) + client.lifetimes.refresh,
  };
  const tokens = await userTokens(caller, occasion, user, session);
  // The nonce belongs to the first ID token alone.
  pool.sessions.set(session.id, { ...session, nonce: undefined });
  return { RefreshToken: issueRefreshToken(pool, session), ...tokens };
}

function issueRefreshToken(pool: Pool, { id, expiresAt }: Session): string {
  // Real ones are about this long, which matters to whoever puts one in a cookie.
  const token = randomBytes(1320).toString('base64url');
  pool.refreshTokens.set(digest(token), { sessionId: id, expiresAt });
  return token;
}

export const sessionOfRefreshToken = (pool: Pool, token: string): Session | undefined =>
  pool.sessions.get(pool.refreshTokens.get(digest(token))?.sessionId ?? '');

const isOver = (session: Session, user: User): boolean => session.revoked || session.generation !== user.generation;

export async function refreshSession(caller: ClientCaller, token: string): Promise<Tokens> {
  const { pool, client } = caller;
  const session = sessionOfRefreshToken(pool, token);
  if (session?.clientId !== client.id) throw notAuthorized('Invalid Refresh Token');
  const user = pool.users.bySub(session.sub);
  if (!user) throw notAuthorized('The user has been deleted for the associated refresh token');
  if (!user.enabled) throw userDisabled();
  if (isOver(session, user)) throw notAuthorized('Refresh Token has been revoked');
  if (session.expiresAt < clockOf(user)) throw notAuthorized('Refresh Token has expired');
  // Made first, so that a trigger that fails does not use up the refresh token.
  const tokens = await userTokens(caller, 'RefreshTokens', user, session);
  if (client.rotationGrace === undefined) return tokens;

  const now = clockOf(user);
  const { graceEndsAt } = pool.refreshTokens.get(digest(token)) ?? {};
  if (graceEndsAt === undefined) {
    const { id: sessionId, expiresAt } = session;
    pool.refreshTokens.set(digest(token), { sessionId, expiresAt, graceEndsAt: now + client.rotationGrace });
  } else if (graceEndsAt <= now) {
    throw new AwsError('RefreshTokenReuseException', 'Refresh token reuse detected');
  }
  return { RefreshToken: issueRefreshToken(pool, session), ...tokens };
}

export function revokeSession(pool: Pool, session: Session): void {
  pool.sessions.set(session.id, { ...session, revoked: true });
}

export function revokeAllSessions(pool: Pool, user: User): void {
  user.generation += 1;
  pool.users.note(user);
}

interface Bearer {
  pool: Pool;
  client: Client;
  user: User;
  scopes: string[];
}

/** Who is behind an access token, which must have this scope. */
export async function bearerOf(pools: Pools, accessToken: string, scope = ADMIN_SCOPE): Promise<Bearer> {
  const pool = pools.namedBy(accessToken);
  const claims = await pool?.keys.verify(accessToken).catch((error) => {
    if (error.code === 'ERR_JWT_EXPIRED') throw notAuthorized('Access Token has expired');
  });
  if (!pool || !claims || claims.token_use !== 'access') throw notAuthorized('Invalid Access Token');
  const scopes = String(claims.scope).split(' ');
  if (!scopes.includes(scope)) throw notAuthorized('Access Token does not have required scopes');
  const user = pool.users.bySub(String(claims.sub));
  if (!user) throw userNotFound();
  if (!user.enabled) throw userDisabled();
  const session = pool.sessions.get(String(claims.origin_jti));
  if (session && isOver(session, user)) throw notAuthorized('Access Token has been revoked');
  return { pool, user, scopes, client: clientOf(pool, String(claims.client_id)) };
}
