import { ALPHABET, plainCode, randomCode } from '../access/codes.ts';

/** 60 bits. It is stored and shown in capitals. */
const LENGTH = 12;
const CODE = new RegExp(`^[${ALPHABET}]{${LENGTH}}$`);

export const newJoinCode = (): string => randomCode(LENGTH).toUpperCase();

export function readJoinCode(typed: string): string | undefined {
  const code = plainCode(typed);
  return CODE.test(code) ? code.toUpperCase() : undefined;
}
