import { INPUT_PARTS } from '../http/contract.ts';
import type { Access } from '../http/endpoint.ts';
import type { GuardedContract } from './admission.ts';
import { LIMITS, type Limit } from './limits.ts';

const isSchema = (value: unknown): boolean => !!Object(value)['~standard'];

/** The keys that make a check, and how to tell a value that was meant for each. */
const CHECKS: Record<string, (value: unknown) => boolean> = {
  ...Object.fromEntries(INPUT_PARTS.map((part) => [part, isSchema])),
  limits: (value) => [value].flat().some((limit) => LIMITS.includes(limit as Limit)),
  ownOriginOnly: (value) => value === true,
  accessTokenOnly: (value) => value === true,
  signedInWithin: (value) => typeof value === 'number',
};

/** Each of these slips would otherwise leave a check quietly undone. */
export function assertContract(contract: GuardedContract, { level }: Access): void {
  assertSpelling(contract);
  for (const part of INPUT_PARTS) {
    if (contract[part] && !isSchema(contract[part]))
      throw new TypeError(`The contract's ${part} must be a Standard Schema, such as Valibot's or Zod's object().`);
  }
  const { limits, signedInWithin } = contract;
  const unknown = limits?.find((limit) => !LIMITS.includes(limit));
  if (unknown) throw new TypeError(`There is no limit "${unknown}". Choose from ${LIMITS.join(', ')}.`);
  if (signedInWithin === undefined) return;
  if (!(signedInWithin > 0)) throw new TypeError('signedInWithin must be a number of seconds.');
  if (level !== 'strict' && level !== 'group') throw new TypeError('signedInWithin needs the strict or group level.');
}

/** A contract may hold keys of its author's own, such as `limit: 50`, so both name and value must look like a check's. */
function assertSpelling(contract: GuardedContract): void {
  for (const [key, value] of Object.entries(contract)) {
    if (Object.hasOwn(CHECKS, key)) continue;
    const meant = Object.keys(CHECKS).find((name) => CHECKS[name]?.(value) && resembles(key, name));
    if (meant) throw new TypeError(`A contract has no "${key}". Write ${meant}, or rename a key of your own.`);
  }
}

/** Shorter names are a prefix of, or two edits from, too many honest words. */
const LONG_NAME = 8;

function resembles(key: string, name: string): boolean {
  const [a, b] = [key.toLowerCase().replace(/[_-]/g, ''), name.toLowerCase()];
  if (Math.min(a.length, b.length) < LONG_NAME) return isWithin(1, a, b);
  return a.startsWith(b) || b.startsWith(a) || isWithin(2, a, b);
}

/** An edit drops, adds or changes a letter, or swaps two. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (a[0] === b[0]) return isWithin(edits, a.slice(1), b.slice(1));
  if (edits === 0) return false;
  return (
    isWithin(edits - 1, a.slice(1), b) ||
    isWithin(edits - 1, a, b.slice(1)) ||
    isWithin(edits - 1, a.slice(1), b.slice(1)) ||
    (a[0] === b[1] && a[1] === b[0] && isWithin(edits - 1, a.slice(2), b.slice(2)))
  );
}
