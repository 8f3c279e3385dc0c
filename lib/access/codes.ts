import { randomInt } from 'node:crypto';

// Secrets that people read and type, in Crockford's base 32. Each character holds five bits.

/** Without i, l, o and u, which are easily misread. */
export const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';

export const randomCode = (length: number): string =>
  Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');

/** As in `7kq2-m9xd-04hc`. */
export const inGroups = (code: string): string => code.replace(/.{4}(?!$)/g, '$&-');

/** Forgives letter case, spaces, any dash that a phone puts in, and letters that look like digits. */
export const plainCode = (typed: string): string =>
  typed
    .toLowerCase()
    .replace(/[\s\p{Pd}]/gu, '')
    .replaceAll('o', '0')
    .replace(/[il]/g, '1');
