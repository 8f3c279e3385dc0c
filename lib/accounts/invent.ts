import { inGroups, randomCode } from '../access/codes.ts';

/** The prefix meets any character-class rule that the pool may be given. */
export const inventPassword = (): string => `Aa7-${inGroups(randomCode(16))}`;
