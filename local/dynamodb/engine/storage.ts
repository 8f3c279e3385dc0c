import { DatabaseSync, type SQLInputValue, type StatementSync } from 'node:sqlite';
import type { Item } from '../types.ts';

const FORMAT = 1;
const ROWS_PER_READ = 128;

const SCHEMA = `
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = NORMAL;
  PRAGMA cache_size = -32768;
  PRAGMA wal_autocheckpoint = 8192;
  CREATE TABLE IF NOT EXISTS tables (name TEXT PRIMARY KEY, definition TEXT);
  CREATE TABLE IF NOT EXISTS items (space TEXT, key TEXT, item TEXT, PRIMARY KEY (space, key)) WITHOUT ROWID;
  CREATE TABLE IF NOT EXISTS records (sequence INTEGER PRIMARY KEY AUTOINCREMENT, subscription TEXT, record TEXT);
  CREATE INDEX IF NOT EXISTS records_by_subscription ON records (subscription, sequence);
  CREATE TABLE IF NOT EXISTS tokens (token TEXT PRIMARY KEY, digest TEXT, expires INTEGER);
  CREATE INDEX IF NOT EXISTS tokens_by_expiry ON tokens (expires);
  PRAGMA user_version = ${FORMAT};`;

export interface Range {
  gt?: string;
  gte?: string;
  lt?: string;
  lte?: string;
  reverse?: boolean;
  limit?: number;
}

/** One SQLite file. A space is a table or one of its indexes: items in the order of their keys. */
export class Storage {
  readonly #database: DatabaseSync;
  readonly #statements = new Map<string, StatementSync>();

  constructor(file: string) {
    this.#database = new DatabaseSync(file);
    const format = this.sql<{ user_version: number }>('PRAGMA user_version')[0]?.user_version;
    if (format && format !== FORMAT) throw new Error(`${file} has format ${format}; this version reads ${FORMAT}.`);
    this.#database.exec(SCHEMA);
  }

  sql<Row>(text: string, ...values: SQLInputValue[]): Row[] {
    const statement = this.#statements.get(text) ?? this.#database.prepare(text);
    this.#statements.set(text, statement);
    return statement.all(...values) as Row[];
  }

  atomically(work: () => void): void {
    this.sql('BEGIN');
    try {
      work();
      this.sql('COMMIT');
    } catch (error) {
      if (this.#database.isTransaction) this.sql('ROLLBACK');
      throw error;
    }
  }

  get(space: string, key: string): Item | undefined {
    const [row] = this.sql<{ item: string }>('SELECT item FROM items WHERE space = ? AND key = ?', space, key);
    return row && JSON.parse(row.item);
  }

  set(space: string, key: string, item: Item | undefined): void {
    if (item) this.sql('REPLACE INTO items VALUES (?, ?, ?)', space, key, JSON.stringify(item));
    else this.sql('DELETE FROM items WHERE space = ? AND key = ?', space, key);
  }

  *range(space: string, { gt, gte, lt, lte, reverse, limit = -1 }: Range = {}): Generator<Item> {
    // No key holds a space, so adding one gives the bound just above a key.
    let from = gt === undefined ? (gte ?? '') : `${gt} `;
    let until = lte === undefined ? (lt ?? '~') : `${lte} `;
    const order = reverse ? 'DESC' : 'ASC';
    const query = `SELECT key, item FROM items WHERE space = ? AND key >= ? AND key < ? ORDER BY key ${order} LIMIT ?`;
    for (let left = limit < 0 ? Infinity : limit; left > 0; left -= ROWS_PER_READ) {
      const rows = this.sql<{ key: string; item: string }>(query, space, from, until, Math.min(left, ROWS_PER_READ));
      for (const { item } of rows) yield JSON.parse(item);
      const last = rows[ROWS_PER_READ - 1];
      if (!last) return;
      if (reverse) until = last.key;
      else from = `${last.key} `;
    }
  }

  close(): void {
    this.#database.close();
  }
}
