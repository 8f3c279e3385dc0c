import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TABLES } from '../pool/table.ts';

const FILES = ['keys.json', 'lock.pid', ...TABLES.map((name) => `${name}.jsonl`)];

/**
 * What is written in a data folder, as patterns that git and a glob read alike. They go by name, since the folder may
 * be `.` and hold a whole project. The last star takes in a file that is half written.
 */
export const DATA_FILES = [...FILES, 'pools/*/keys.json', 'pools/*/*.jsonl'].map((name) => `${name}*`);

/** The folder holds private keys and refresh tokens. A `.gitignore` that is there already is never changed. */
export function keepOutOfGit(folder: string, warn: (text: string) => void): void {
  const file = join(folder, '.gitignore');
  const names = readdirSync(folder);
  const isOurs = (name: string): boolean => ['.gitignore', 'pools', ...FILES].includes(name.replace(/\.part$/, ''));
  const isShared = !names.every(isOurs);
  if (!names.includes('.gitignore')) {
    // Among other things the file does not hide itself, since their owner may add to it.
    const patterns = isShared ? DATA_FILES : ['.gitignore', ...DATA_FILES];
    writeFileSync(file, `# The local Cognito's data\n${patterns.map((pattern) => `/${pattern}\n`).join('')}`);
  } else if (isShared && !/^\/?(\*|keys\.json\*?)\s*$/m.test(readFileSync(file, 'utf8'))) {
    warn(`${file} does not list the local Cognito's private keys and users. Give its data a folder of its own.`);
  }
}
