import type { Change, Item } from '../types.ts';
import { itemSize } from './dynalite.ts';
import { indexWritesOf } from './indexes.ts';

type Units = { CapacityUnits: number };

const writeUnits = ({ before = {}, after = {} }: { before?: Item; after?: Item }): number =>
  Math.max(1, Math.ceil(Math.max(itemSize(before), itemSize(after)) / 1024));

/** ConsumedCapacity for each table written. A transaction's `rate` is 2, which global indexes are spared. */
export function writeCapacity(changes: Change[], wanted: string | undefined, rate = 1): object[] | undefined {
  if (wanted !== 'TOTAL' && wanted !== 'INDEXES') return undefined;
  return [...Map.groupBy(changes, ({ table }) => table)].map(([table, own]) => {
    const onTable = own.reduce((sum, change) => sum + rate * writeUnits(change), 0);
    const indexes: Record<string, Record<string, Units>> = {};
    let total = onTable;
    for (const write of own.flatMap(indexWritesOf)) {
      const isLocal = table.LocalSecondaryIndexes?.includes(write.index);
      const kind = isLocal ? 'LocalSecondaryIndexes' : 'GlobalSecondaryIndexes';
      const units = writeUnits(write) * (isLocal ? rate : 1);
      const soFar = indexes[kind]?.[write.index.IndexName]?.CapacityUnits ?? 0;
      indexes[kind] = { ...indexes[kind], [write.index.IndexName]: { CapacityUnits: soFar + units } };
      total += units;
    }
    const parts = wanted === 'INDEXES' && { Table: { CapacityUnits: onTable }, ...indexes };
    return { TableName: table.TableName, CapacityUnits: total, ...parts };
  });
}
