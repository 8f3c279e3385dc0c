import { isDeepStrictEqual } from 'node:util';
import type { KeySchema, Table } from '../types.ts';
import { entryOf, indexesOf, indexSpace } from './indexes.ts';
import type { Storage } from './storage.ts';

const typedKeys = ({ AttributeDefinitions }: Table, schema: KeySchema): unknown[] =>
  schema.map((key) => AttributeDefinitions.find(({ AttributeName }) => AttributeName === key.AttributeName));

const indexShapes = (table: Table): unknown[] =>
  indexesOf(table).map((index) => [index.IndexName, index.Projection, typedKeys(table, index.KeySchema)]);

/** Brings the stored table in line with the template, filling new or changed indexes from its items. */
export function migrate(storage: Storage, table: Table): void {
  const name = table.TableName;
  const [row] = storage.sql<{ definition: string }>('SELECT definition FROM tables WHERE name = ?', name);
  const stored: Table = row ? JSON.parse(row.definition) : table;
  if (!isDeepStrictEqual(typedKeys(stored, stored.KeySchema), typedKeys(table, table.KeySchema))) {
    throw new Error(`The key of table ${name} differs from that of its stored items. Undo that, or use a new --data.`);
  }
  storage.atomically(() => {
    storage.sql('REPLACE INTO tables VALUES (?, ?)', name, JSON.stringify(table));
    if (isDeepStrictEqual(indexShapes(stored), indexShapes(table))) return;
    for (const { IndexName } of indexesOf(stored)) {
      storage.sql('DELETE FROM items WHERE space = ?', indexSpace(name, IndexName));
    }
    for (const item of storage.range(name)) {
      for (const index of indexesOf(table)) {
        const entry = entryOf(table, index, item);
        if (entry) storage.set(indexSpace(name, index.IndexName), entry.key, entry.item);
      }
    }
  });
}
