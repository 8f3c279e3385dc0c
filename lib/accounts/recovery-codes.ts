import { randomBytes, scrypt } from 'node:crypto';
import { promisify } from 'node:util';
import { inGroups, plainCode, randomCode } from '../access/codes.ts';
import type { Attempts } from './attempts.ts';
import { tooManyAttemptsFor } from './problems.ts';
import type { Records } from './records.ts';

/** The name of the record. Using one code switches TOTP off, so they all go together. */
export const RECOVERY_CODES = 'RECOVERY_CODES';

interface CodeSet {
  salt: string;
  digests: string[];
}

const COUNT = 10;
const LENGTH = 12;
const TRIES_AN_HOUR = 15;

/** A code has 60 bits, which a fast hash would not protect in a stolen table. */
async function digestOf(code: string, salt: string): Promise<string> {
  return ((await promisify(scrypt)(plainCode(code), salt, 32)) as Buffer).toString('base64url');
}

/** Replaces any earlier ones. */
export async function issueCodes(records: Records, userId: string): Promise<string[]> {
  const codes = Array.from({ length: COUNT }, () => inGroups(randomCode(LENGTH)));
  const salt = randomBytes(16).toString('base64url');
  const digests = await Promise.all(codes.map((code) => digestOf(code, salt)));
  await records.put(userId, RECOVERY_CODES, { salt, digests } satisfies CodeSet);
  return codes;
}

export const countCodes = async (records: Records, userId: string): Promise<number> =>
  (await records.get<CodeSet>(userId, RECOVERY_CODES))?.digests.length ?? 0;

export async function isRecoveryCode(
  { records, attempts }: { records: Records; attempts: Attempts },
  userId: string,
  code: string,
): Promise<boolean> {
  const set = await records.get<CodeSet>(userId, RECOVERY_CODES);
  if (!set) return false;
  const wait = await attempts.count(`recovery ${set.salt}`, TRIES_AN_HOUR);
  if (wait) throw tooManyAttemptsFor(wait);
  return set.digests.includes(await digestOf(code, set.salt));
}
