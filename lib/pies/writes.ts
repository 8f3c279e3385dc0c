import { randomInt, randomUUID } from 'node:crypto';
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

export const countVote = ({ name }: Table, pieId: string, stars: Stars, amount: 1 | -1): Write => ({
  Update: {
    TableName: name,
    Key: pieKey(pieId),
    UpdateExpression: `ADD stars${stars} :amount, revision :one`,
    ConditionExpression: 'attribute_exists(pk)',
    ExpressionAttributeValues: { ':amount': amount, ':one': 1 },
  },
});

export const startPiePurge = (table: Table, pieId: string): Write =>
  putNew(table, { ...purgeKey(piePartition(pieId)), pieId, step: 0 });

/** Stops a request that was let in just before its sender's account was deleted from leaving something behind. */
export const unlessDeleted = ({ name }: Table, userId: string): Write => ({
  ConditionCheck: {
    TableName: name,
    Key: purgeKey(personPartition(userId)),
    ConditionExpression: 'attribute_not_exists(pk)',
  },
});
