import { randomInt, randomUUID } from 'node:crypto';
import { unavailable } from '#auth';
import { FORMAT, type Key, type Table } from '../aws/table.ts';
import type { Write } from '../aws/transact.ts';
import { BOARD, COUNT_PARTITION, COUNT_SHARD, personPartition, pieKey, piePartition, purgeKey } from './keys.ts';
import { newOrderOf, type Owner, type Pie, type Stars, topOrderOf } from './pie.ts';

// The parts from which transactions on the challenge table are made.

/** Transactions that touch one item cancel each other, so the count of all pies is spread over several. */
const COUNT_SHARDS = 8;

export const newPie = (name: string, owner: Owner): Pie => ({
  ...owner,
  id: randomUUID(),
  name,
  addedAt: new Date().toISOString(),
  ...{ stars1: 0, stars2: 0, stars3: 0, stars4: 0, stars5: 0 },
  revision: 0,
});

export const pieItem = (pie: Pie): Key & Record<string, unknown> => ({
  ...pieKey(pie.id),
  ...pie,
  format: FORMAT,
  board: BOARD,
  newOrder: newOrderOf(pie),
  topOrder: topOrderOf(pie),
  rankedRevision: pie.revision,
});

/** The parts of a conditional write. Any `#word` in them stands for that attribute, since DynamoDB reserves many words. */
export function expressions<Parts extends { ConditionExpression: string; UpdateExpression?: string }>(
  { name }: Table,
  Key: Key,
  parts: Parts,
  values?: Record<string, unknown>,
): Parts & { TableName: string; Key: Key } {
  const names = Object.values(parts).join(' ').match(/#\w+/g);
  return {
    TableName: name,
    Key,
    ...parts,
    ExpressionAttributeNames: names ? Object.fromEntries(names.map((word) => [word, word.slice(1)])) : undefined,
    ExpressionAttributeValues: values,
    ReturnValuesOnConditionCheckFailure: 'ALL_OLD',
  };
}

export const putNew = ({ name }: Table, item: Key & Record<string, unknown>): Write => ({
  Put: { TableName: name, Item: { ...item, format: FORMAT }, ConditionExpression: 'attribute_not_exists(pk)' },
});

export const deleteIfThere = ({ name }: Table, Key: Key): Write => ({ Delete: { TableName: name, Key } });

export const deleteExisting = ({ name }: Table, Key: Key): Write => ({
  Delete: { TableName: name, Key, ConditionExpression: 'attribute_exists(pk)' },
});

export const addToCounter = ({ name }: Table, Key: Key, amount: number): Write => ({
  Update: {
    TableName: name,
    Key,
    UpdateExpression: 'ADD pies :amount SET #format = :format',
    ExpressionAttributeNames: { '#format': 'format' },
    ExpressionAttributeValues: { ':amount': amount, ':format': FORMAT },
  },
});

export const countPies = (table: Table, amount: number): Write =>
  addToCounter(table, { pk: COUNT_PARTITION, sk: COUNT_SHARD + randomInt(COUNT_SHARDS) }, amount);

export const updateExisting = (
  table: Table,
  key: Key,
  UpdateExpression: string,
  values: Record<string, unknown>,
): Write => ({
  Update: expressions(table, key, { UpdateExpression, ConditionExpression: 'attribute_exists(pk)' }, values),
});

/** For an `Update`, alone or in a transaction. */
export const renaming = (table: Table, key: Key, name: string): NonNullable<Write['Update']> =>
  expressions(
    table,
    key,
    { UpdateExpression: 'SET #name = :name', ConditionExpression: 'attribute_exists(pk)' },
    { ':name': name },
  );

/** Counts a new vote, a withdrawn one, or one that moves to other stars. */
export function countVote(table: Table, pieId: string, { from, to }: { from?: Stars; to?: Stars }): Write {
  const changes = [from && `stars${from} :less`, to && `stars${to} :more`, 'revision :more'].filter(Boolean);
  return updateExisting(table, pieKey(pieId), `ADD ${changes.join(', ')}`, {
    ':more': 1,
    ...(from && { ':less': -1 }),
  });
}

/** `what` tells the cleaners of purge.ts whose work this is. */
export const startPurge = (table: Table, partition: string, what: object): Write =>
  putNew(table, { ...purgeKey(partition), ...what, step: 0 });

export const startPiePurge = (table: Table, pieId: string): Write => startPurge(table, piePartition(pieId), { pieId });

/** Stops a request that was let in just before its sender's account was deleted from leaving something behind. */
export const unlessDeleted = ({ name }: Table, userId: string): Write => ({
  ConditionCheck: {
    TableName: name,
    Key: purgeKey(personPartition(userId)),
    ConditionExpression: 'attribute_not_exists(pk)',
  },
});

const MAX_PLANS = 8;

/** For a change that is planned from a read: it says `again` when another request came between the read and the write. */
export async function replanning<const Outcome>(change: () => Promise<Outcome | 'again'>): Promise<Outcome> {
  for (let plans = 0; plans < MAX_PLANS; plans++) {
    const outcome = await change();
    if (outcome !== 'again') return outcome;
  }
  throw unavailable(new Error('Other requests kept changing the same items.'));
}
