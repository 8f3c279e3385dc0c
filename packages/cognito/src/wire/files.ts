import { renameSync, writeFileSync } from 'node:fs';

export const OWNER_ONLY = 0o600;

/** By way of a rename, so that neither a reader nor a kill meets half a file. */
export function writeWhole(file: string, text: string, mode?: number): void {
  writeFileSync(`${file}.part`, text, { mode });
  renameSync(`${file}.part`, file);
}
