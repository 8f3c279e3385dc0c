import { isDeepStrictEqual } from 'node:util';
import type { Change, Index, Item, Table } from '../types.ts';
import { indexKeyOf, invalid } from './dynalite.ts';

interface IndexWrite {
  index: Index;
  key: string;
  before?: Item;
  after?: Item;
}

export const indexesOf = (table: Table): Index[] => [
  ...(table.GlobalSecondaryIndexes ?? []),
  ...(table.LocalSecondaryIndexes ?? []),
];

export const indexSpace = (tableName: string, indexName: string): string => `${tableName}/${indexName}`;

export const pick = (item: Item, names: string[]): Item =>
  Object.fromEntries(Object.entries(item).filter(([name]) => names.includes(name)));

/** What an index holds for an item: nothing, unless the item has the index's keys with their declared types. */
export function entryOf(table: Table, index: Index, item: Item | undefined): { key: string; item: Item } | undefined {
  const values = index.KeySchema.map(({ AttributeName: name }) => {
    const type = table.AttributeDefinitions.find(({ AttributeName }) => AttributeName === name)?.AttributeType;
    return item?.[name]?.[type ?? ''];
  });
  if (!item || values.includes(undefined)) return undefined;
  if (values.includes('')) throw invalid(`A key of the index ${index.IndexName} cannot be an empty string.`);
  const { ProjectionType, NonKeyAttributes = [] } = index.Projection;
  const keys = [...table.KeySchema, ...index.KeySchema].map(({ AttributeName }) => AttributeName);
  return {
    key: indexKeyOf(item, table, index.KeySchema),
    item: ProjectionType === 'ALL' ? item : pick(item, [...keys, ...NonKeyAttributes]),
  };
}

/** One write for each entry that appears, changes or goes, which is also how AWS bills them. */
export const indexWritesOf = ({ table, before, after }: Change): IndexWrite[] =>
  indexesOf(table).flatMap((index): IndexWrite[] => {
    const [old, next] = [entryOf(table, index, before), entryOf(table, index, after)];
    if (isDeepStrictEqual(old, next)) return [];
    if (old && next && old.key === next.key) return [{ index, key: old.key, before: old.item, after: next.item }];
    return [
      ...(old ? [{ index, key: old.key, before: old.item }] : []),
      ...(next ? [{ index, key: next.key, after: next.item }] : []),
    ];
  });
