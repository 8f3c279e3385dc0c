import { decomposeUnverifiedJwt } from 'aws-jwt-verify/jwt';
import type { JwtPayload } from 'aws-jwt-verify/jwt-model';
import { verifyJwtSync } from 'aws-jwt-verify/jwt-verifier';
import type { Caller, Verifier } from './caller.ts';
import { askCognito, assertPool, awsEndpointOf, endpointOf, type PoolOptions } from './cognito-http.ts';
import { createKeyCache, type FindKey } from './signing-keys.ts';

export interface VerifierOptions<ClientId extends string | readonly string[] = string> extends PoolOptions {
  /** The app client through which people sign in, or several. */
  clientId: ClientId;
  /** The tenant of each partner's app client, by client id. */
  partners?: Record<string, string>;
}

/** That a token's signature was good. */
interface Proof {
  /** As text, so that each request gets claims of its own. */
  payload: string;
  /** Until the token expires or the keys are fetched again. */
  holds(): Promise<boolean>;
}

/** A few megabytes, at the most. */
const MAX_PROVEN = 1000;

/** Make one per process: it holds the pool's keys. */
export function createVerifier(options: VerifierOptions<string | readonly string[]>): Verifier {
  assertPool(options);
  const clientIds = [options.clientId].flat();
  if (clientIds.some((id) => typeof id !== 'string'))
    throw new TypeError("createVerifier needs clientId: an app client's id, or a list of them.");
  const keysByIssuer = issuersOf(options);
  const judge = (claims: JwtPayload, token: string): Caller | string =>
    callerOf(claims, token, clientIds, options.partners ?? {});

  const proven = new Map<string, Proof>();

  async function prove(token: string): Promise<Proof | undefined> {
    const unverified = attempt(() => decomposeUnverifiedJwt(token));
    if (!unverified) return undefined;
    const {
      header: { alg, kid },
      payload,
      signatureB64,
    } = unverified;
    const issuer = payload.iss ?? '';
    const findKey = keysByIssuer.get(issuer);
    // Before the key look-up, so that a token which is plainly not ours costs no fetch.
    if (alg !== 'RS256' || !kid || !findKey || !isCanonical(signatureB64)) return undefined;
    const key = await findKey(kid);
    const claims = key && attempt(() => verifyJwtSync(token, key.jwk, { issuer, audience: null }, () => key.publicKey));
    return (
      claims && {
        payload: JSON.stringify(claims),
        holds: async () => (await findKey(kid)) === key && Date.now() / 1000 < (claims.exp ?? 0),
      }
    );
  }

  return {
    async verify(token) {
      const known = proven.get(token);
      const proof = known && (await known.holds()) ? known : await prove(token);
      // Set again at the end, so that the first entry is the one that has gone longest unused.
      proven.delete(token);
      const caller = proof && judge(JSON.parse(proof.payload), token);
      if (!caller || typeof caller === 'string') return undefined;
      proven.set(token, proof);
      if (proven.size > MAX_PROVEN) proven.delete(proven.keys().next().value as string);
      return caller;
    },

    // It reads claims that nobody has vouched for, so it only names faults and lets no one in.
    whyRefused: (token) =>
      attempt(() => {
        const { payload } = decomposeUnverifiedJwt(token);
        if (!keysByIssuer.has(payload.iss ?? '')) return 'issuer is not the pool';
        if (Number(payload.exp) <= Date.now() / 1000) return 'expired';
        const verdict = judge(payload, token);
        return typeof verdict === 'string' ? verdict : 'bad signature, or not valid yet';
      }) ?? 'malformed',
  };
}

/** A pool issues under its original name or, once it has opted in, its updated one. Each host serves its own keys. */
function issuersOf(pool: PoolOptions): Map<string, FindKey> {
  const { poolId } = pool;
  const original = awsEndpointOf(poolId);
  const updated = original.replace('//', '//issuer-');
  const keysAt = (host: string): FindKey => {
    const url = `${endpointOf(pool) ?? host}/${poolId}/.well-known/jwks.json`;
    return createKeyCache(async () => (await askCognito(url)).body);
  };
  const findUpdated = keysAt(updated);
  return new Map<string, FindKey>([
    [`${original}/${poolId}`, keysAt(original)],
    [
      `${updated}/${poolId}`,
      // That host answers 403 for a pool that has not opted in, and a forged issuer must not pass for an outage.
      (kid) => findUpdated(kid).catch((error) => (error.cause?.status === 403 ? undefined : Promise.reject(error))),
    ],
  ]);
}

/** The caller, or why these claims make none. */
function callerOf(
  claims: JwtPayload,
  token: string,
  clientIds: unknown[],
  partners: Record<string, string>,
): Caller | string {
  const { sub, exp, iat, email, token_use: use, client_id: client, origin_jti: sessionId } = claims;
  // The library checks the expiry only when there is one.
  if (!sub || exp === undefined || iat === undefined) return 'a claim is missing';

  const tenant = typeof client === 'string' && Object.hasOwn(partners, client) ? partners[client] : undefined;
  if (tenant && use === 'access') {
    return { kind: 'partner', tenant, clientId: client as string, scopes: claims.scope?.split(' ') ?? [] };
  }

  const isOurs = use === 'access' ? clientIds.includes(client) : use === 'id' && clientIds.includes(claims.aud);
  const username = use === 'access' ? claims.username : claims['cognito:username'];
  if (!isOurs) return 'app client is not in clientId or partners';
  if (typeof username !== 'string') return 'a claim is missing';
  // Without it, a session could never be ended.
  if (typeof sessionId !== 'string') return 'no origin_jti: the app client has token revocation off';
  const groups = Array.isArray(claims['cognito:groups']) ? claims['cognito:groups'].map(String) : [];
  return {
    kind: 'person',
    id: sub,
    username,
    groups,
    sessionId,
    issuedAt: iat,
    claims,
    ...(typeof email === 'string' && { email }),
    ...(use === 'access' && { accessToken: token }),
  };
}

/** Base64 has spare bits at its end, so several spellings decode to one signature. Only the issued one counts. */
const isCanonical = (base64url: string): boolean =>
  Buffer.from(base64url, 'base64url').toString('base64url') === base64url;

/** These checks do no I/O, so whatever they throw is a fault of the token. */
function attempt<T>(check: () => T): T | undefined {
  try {
    return check();
  } catch {
    return undefined;
  }
}
