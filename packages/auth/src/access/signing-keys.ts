import { createPublicKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { assertIsJwks, type Jwk } from 'aws-jwt-verify/jwk';
import { unavailable } from '../http/problem.ts';

interface SigningKey {
  jwk: Jwk;
  publicKey: KeyObject;
}

export type FindKey = (kid: string) => Promise<SigningKey | undefined>;

/** Bounds the load that junk key ids can put on the key endpoint. */
const MIN_REFETCH_MS = 250;
/** How long a key that the pool has withdrawn can still be trusted. */
const MAX_AGE_MS = 60 * 60_000;
/** While the endpoint is down, known keys stay good and are checked again this often. */
const OUTAGE_RETRY_MS = 60_000;

/**
 * Looks up a key by id. The library's own cache refuses every unknown id for ten seconds after a junk one, which lets
 * junk lock out a newly rotated key. Here an unknown id instead waits its turn for a fetch that starts after it came.
 */
export function createKeyCache(fetchJwks: () => Promise<unknown>): FindKey {
  let keys = new Map<string, SigningKey>();
  let staleAt = 0;
  let lastFetchAt = 0;
  let nextFetch: Promise<void> | undefined;

  async function fetchInTurn(): Promise<void> {
    const wait = lastFetchAt + MIN_REFETCH_MS - Date.now();
    // Yields either way, so that callers who come together share this fetch.
    await (wait > 0 ? sleep(Math.min(wait, MIN_REFETCH_MS)) : undefined);
    nextFetch = undefined;
    lastFetchAt = Date.now();
    try {
      keys = byId(await fetchJwks());
      staleAt = Date.now() + MAX_AGE_MS;
    } catch (error) {
      throw unavailable(error);
    }
  }

  function refetch(): Promise<void> {
    nextFetch ??= fetchInTurn();
    return nextFetch;
  }

  return async (kid) => {
    if (!keys.has(kid)) await refetch();
    else if (Date.now() >= staleAt) {
      staleAt = Date.now() + OUTAGE_RETRY_MS;
      await refetch().catch(() => {});
    }
    return keys.get(kid);
  };
}

function byId(document: unknown): Map<string, SigningKey> {
  const jwks = document as Parameters<typeof assertIsJwks>[0];
  assertIsJwks(jwks);
  if (jwks.keys.length === 0) throw new Error('The key set is empty.');
  return new Map(
    jwks.keys.map((jwk) => [
      jwk.kid ?? '',
      { jwk, publicKey: createPublicKey({ key: jwk as JsonWebKey, format: 'jwk' }) },
    ]),
  );
}
