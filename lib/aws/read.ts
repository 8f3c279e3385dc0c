import { BatchGetCommand, QueryCommand, type QueryCommandInput } from '@aws-sdk/lib-dynamodb';
import { unavailable } from '#auth';
import { type Key, readItem, type Table } from './table.ts';

type Found<Items> = { [Index in keyof Items]: Items[Index] | undefined };

/** One consistent round trip for several items, given back in the order of their keys. */
export async function getItems<Items extends unknown[]>({ client, name }: Table, keys: Key[]): Promise<Found<Items>> {
  // DynamoDB refuses a batch of none.
  if (keys.length === 0) return [] as unknown[] as Found<Items>;
  const { Responses, UnprocessedKeys } = await client.send(
    new BatchGetCommand({ RequestItems: { [name]: { Keys: keys, ConsistentRead: true } } }),
  );
  const found = Responses?.[name];
  // A throttled batch still answers 200, and a key that it skipped must not pass for an absent item.
  if (!found || UnprocessedKeys?.[name]) throw unavailable(new Error(`A read of ${name} came back incomplete.`));
  return keys.map(({ pk, sk }) => {
    const item = found.find((candidate) => candidate.pk === pk && candidate.sk === sk);
    return item && readItem(item);
  }) as Found<Items>;
}

export interface Page<Item> {
  items: Item[];
  /** DynamoDB stopped early, so more may follow. */
  more: boolean;
}

export async function query<Item>(
  { client, name }: Table,
  input: Omit<QueryCommandInput, 'TableName'>,
): Promise<Page<Item>> {
  const { Items, LastEvaluatedKey } = await client.send(new QueryCommand({ TableName: name, ...input }));
  if (!Items) throw unavailable(new Error(`A query of ${name} came back without items.`));
  return { items: Items.map((item) => readItem<Item>(item)), more: LastEvaluatedKey !== undefined };
}

const inPartition = (pk: string, prefix: string): Omit<QueryCommandInput, 'TableName'> => ({
  // DynamoDB refuses an empty string in a key condition.
  KeyConditionExpression: prefix ? 'pk = :pk AND begins_with(sk, :prefix)' : 'pk = :pk',
  ExpressionAttributeValues: { ':pk': pk, ...(prefix && { ':prefix': prefix }) },
  ConsistentRead: true,
});

/** A consistent page of one partition's items whose sort keys start with `prefix`. */
export const queryPartition = <Item>(table: Table, pk: string, prefix: string, limit?: number): Promise<Page<Item>> =>
  query(table, { ...inPartition(pk, prefix), Limit: limit });

/** All such items, at one round trip for each megabyte. */
export async function readPartition<Item>(table: Table, pk: string, prefix = ''): Promise<(Key & Item)[]> {
  let all: (Key & Item)[] = [];
  for (;;) {
    const last = all.at(-1);
    const ExclusiveStartKey = last && { pk, sk: last.sk };
    const { items, more } = await query<Key & Item>(table, { ...inPartition(pk, prefix), ExclusiveStartKey });
    all = all.concat(items);
    if (!more) return all;
  }
}
