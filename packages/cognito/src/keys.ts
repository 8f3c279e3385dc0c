import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import {
  calculateJwkThumbprint,
  createLocalJWKSet,
  exportJWK,
  generateKeyPair,
  type JWK,
  type JWTPayload,
  jwtVerify,
  SignJWT,
} from 'jose';
import { ProjectError } from './template/errors.ts';
import { OWNER_ONLY, writeWhole } from './wire/files.ts';

type SigningKey = JWK & { kid: string };

/** As on AWS, access and ID tokens have a key each. Retired keys sign no more, but are still published. */
export interface Keys {
  format: 1;
  access: SigningKey;
  id: SigningKey;
  retired: SigningKey[];
}

const fileIn = (folder: string): string => join(folder, 'keys.json');

export function loadKeys(folder: string): Keys {
  const text = readFileSync(fileIn(folder), 'utf8');
  try {
    const keys: Keys = JSON.parse(text);
    if (keys.format === 1) return keys;
  } catch {
    // Refused below.
  }
  throw new ProjectError(`${fileIn(folder)} is not in a format that this version reads.`);
}

/** One pool's keys. Making a pair takes longer than a whole start, so it waits until they are wanted. */
export class KeyRing {
  readonly #folder?: string;
  #keys?: Promise<Keys>;
  #published?: { keys: Keys; set: ReturnType<typeof createLocalJWKSet> };

  constructor(folder: string | undefined) {
    this.#folder = folder;
    if (folder && existsSync(fileIn(folder))) this.#keys = Promise.resolve(loadKeys(folder));
  }

  get(): Promise<Keys> {
    this.#keys ??= this.#create([]);
    return this.#keys;
  }

  rotate(): Promise<Keys> {
    this.#keys = this.get().then(({ access, id, retired }) => this.#create([access, id, ...retired]));
    return this.#keys;
  }

  async verify(token: string): Promise<JWTPayload> {
    const keys = await this.get();
    if (this.#published?.keys !== keys) this.#published = { keys, set: createLocalJWKSet(publicKeys(keys)) };
    return (await jwtVerify(token, this.#published.set)).payload;
  }

  /** Resolves when nothing more will be written. */
  async close(): Promise<void> {
    await Promise.allSettled([this.#keys]);
  }

  async destroy(): Promise<void> {
    await this.close();
    if (this.#folder) rmSync(fileIn(this.#folder), { force: true });
  }

  async #create(retired: SigningKey[]): Promise<Keys> {
    const [access, id] = await Promise.all([createKey(), createKey()]);
    const keys: Keys = { format: 1, access, id, retired };
    if (this.#folder) writeWhole(fileIn(this.#folder), JSON.stringify(keys), OWNER_ONLY);
    return keys;
  }
}

async function createKey(): Promise<SigningKey> {
  const jwk = await exportJWK((await generateKeyPair('RS256', { extractable: true })).privateKey);
  return { ...jwk, alg: 'RS256', kid: await calculateJwkThumbprint(jwk) };
}

export const publicKeys = ({ access, id, retired }: Keys): { keys: JWK[] } => ({
  keys: [access, id, ...retired].map(({ alg, e, kid, kty, n }) => ({ alg, e, kid, kty, n, use: 'sig' })),
});

/** Signs exactly these claims, with the key that their `token_use` calls for. */
export function signClaims(keys: Keys, claims: JWTPayload): Promise<string> {
  const key = claims.token_use === 'id' ? keys.id : keys.access;
  return new SignJWT(claims).setProtectedHeader({ kid: key.kid, alg: 'RS256' }).sign(key);
}
