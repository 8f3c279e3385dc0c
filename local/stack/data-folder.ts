import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { writeWhole } from '#cognito/wire';
import { ProjectError } from '../../plugins/service.ts';

export interface DataFolder {
  path: string;
  /** No start has yet been completed here. */
  isNew: boolean;
  subfolder(name: string): string;
  /** Writes `stack.json`, which tells tools that the stack is ready, and removes it again at exit. */
  announce(manifest: object): void;
}

const FORMAT = 1;

export function openDataFolder(path: string): DataFolder {
  const marker = join(path, 'format.json');
  const manifestFile = join(path, 'stack.json');
  const lock = lockFolder(path);
  const isNew = !existsSync(marker);
  const { format } = isNew ? { format: FORMAT } : JSON.parse(readFileSync(marker, 'utf8'));
  if (format !== FORMAT)
    throw new ProjectError(`${path} has format ${format}, and this release reads format ${FORMAT}.`);

  const withdraw = (): void => rmSync(manifestFile, { force: true });
  withdraw();
  process.on('exit', () => {
    withdraw();
    lock.close();
  });
  // A closed terminal would otherwise end the process without the step above.
  process.on('SIGHUP', () => process.exit());

  return {
    path,
    isNew,
    subfolder(name) {
      mkdirSync(join(path, name), { recursive: true });
      return join(path, name);
    },
    announce(manifest) {
      writeWhole(marker, JSON.stringify({ format: FORMAT }, null, 2));
      writeWhole(manifestFile, JSON.stringify(manifest, null, 2));
    },
  };
}

/** SQLite's is the one file lock that Node offers, and the system lets go of it even after a kill. */
export function lockFolder(path: string): DatabaseSync {
  let lock: DatabaseSync;
  try {
    mkdirSync(path, { recursive: true });
    lock = new DatabaseSync(join(path, 'lock'));
  } catch (error) {
    throw new ProjectError(`${path} cannot be used as the data folder: ${(error as Error).message}`);
  }
  try {
    lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch {
    throw new ProjectError(`Another stack is using ${path}. Stop it, or choose another folder with --data.`);
  }
  return lock;
}
