import { closeSync, existsSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ProjectError } from '../template/errors.ts';
import { OWNER_ONLY, writeWhole } from '../wire/files.ts';

/** Listed, so that their files can be kept out of git and of a deployment. */
export const TABLES = [
  'authorizations',
  'challenges',
  'client-secrets',
  'clients',
  'domains',
  'groups',
  'logins',
  'mail',
  'pools',
  'providers',
  'refresh-tokens',
  'resource-servers',
  'sessions',
  'users',
] as const;

export type TableName = (typeof TABLES)[number];

const HEADER = JSON.stringify({ format: 1 });

/**
 * A map that outlives a kill: each change is one appended line, and opening folds the lines together.
 * Without a folder it is kept in memory alone.
 */
export class Table<Row> {
  readonly #rows = new Map<string, Row>();
  #file?: string;
  #journal?: number;

  /** `revive` brings a stored row up to date, or gives nothing for one that is not worth keeping. */
  constructor(folder: string | undefined, name: TableName, revive: (row: Row) => Row | undefined = (row) => row) {
    this.#file = folder && join(folder, `${name}.jsonl`);
    if (!this.#file || !existsSync(this.#file)) return;
    for (const [key, stored] of readChanges<Row>(this.#file)) {
      const row = stored === null ? undefined : revive(stored);
      if (row === undefined) this.#rows.delete(key);
      else this.#rows.set(key, row);
    }
    this.#journal = this.#rewrite(this.#file);
  }

  get size(): number {
    return this.#rows.size;
  }

  get(key: string): Row | undefined {
    return this.#rows.get(key);
  }

  all(): Row[] {
    return [...this.#rows.values()];
  }

  set(key: string, row: Row): Row {
    this.#append(key, row);
    this.#rows.set(key, row);
    return row;
  }

  delete(key: string): void {
    if (!this.#rows.has(key)) return;
    this.#append(key, null);
    this.#rows.delete(key);
  }

  /** A request that is still under way writes nothing after this. */
  close(): void {
    if (this.#journal !== undefined) closeSync(this.#journal);
    this.#file = this.#journal = undefined;
  }

  destroy(): void {
    const file = this.#file;
    this.close();
    if (file) rmSync(file, { force: true });
  }

  #append(key: string, row: Row | null): void {
    if (!this.#file) return;
    this.#journal ??= this.#rewrite(this.#file);
    writeFileSync(this.#journal, `${JSON.stringify([key, row])}\n`);
  }

  #rewrite(file: string): number {
    const lines = [HEADER, ...[...this.#rows].map((change) => JSON.stringify(change))];
    writeWhole(file, `${lines.join('\n')}\n`, OWNER_ONLY);
    return openSync(file, 'a');
  }
}

function readChanges<Row>(file: string): [string, Row | null][] {
  // What follows the last line break is a write that a kill cut short, and was never acknowledged.
  const [header, ...lines] = readFileSync(file, 'utf8').split('\n').slice(0, -1);
  if (header !== HEADER) throw new ProjectError(`${file} is not in a format that this version reads.`);
  return lines.map((line, index) => {
    try {
      const [key, row] = JSON.parse(line);
      return [key, row];
    } catch (cause) {
      throw new ProjectError(`Line ${index + 2} of ${file} is damaged.`, { cause });
    }
  });
}
