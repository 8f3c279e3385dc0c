import { expect, test } from 'vitest';
import { mapping, start, TableName, table } from './harness.ts';

const pkOf = ({ dynamodb }) => dynamodb.Keys.pk.S;

async function stream(properties, handle = () => {}) {
  const batches = [];
  const dead = [];
  const local = await start({
    resources: [table(), mapping(properties)],
    invoke: async (_, { Records }) => {
      batches.push(Records);
      return handle(Records);
    },
    deadLetter: (queue, message) => dead.push({ queue, ...message }),
  });
  async function write(...pks) {
    await local.db.transactWrite({ TransactItems: pks.map((pk) => ({ Put: { TableName, Item: { pk, sk: '-' } } })) });
    await local.idle();
    return batches.map((batch) => batch.map(pkOf).join(''));
  }
  return { ...local, batches, dead, write };
}

test('records come in order, and a write that changes nothing makes none', async () => {
  const { db, put, idle, batches } = await stream();
  for (const n of [1, 1, 2]) await put('a', { n });
  for (const pk of ['a', 'absent']) await db.delete({ TableName, Key: { pk, sk: '-' } });
  await idle();
  expect(
    batches.flat().map(({ eventName, dynamodb }) => [eventName, dynamodb.OldImage?.n.N, dynamodb.NewImage?.n.N]),
  ).toEqual([
    ['INSERT', undefined, '1'],
    ['MODIFY', '1', '2'],
    ['REMOVE', '2', undefined],
  ]);
});

test('filters, batch size and repeats are honoured', async () => {
  const Pattern = JSON.stringify({ dynamodb: { Keys: { pk: { S: [{ 'anything-but': 'b' }] } } } });
  const { write, repeatRecords } = await stream({ BatchSize: 2, FilterCriteria: { Filters: [{ Pattern }] } });
  repeatRecords(true);
  expect(await write('a', 'b', 'c', 'd')).toEqual(['ac', 'ac', 'd', 'd']);
});

test('a reported failure is retried from that record', async () => {
  const { write } = await stream({ FunctionResponseTypes: ['ReportBatchItemFailures'] }, (records) => ({
    batchItemFailures: records.length === 3 ? [{ itemIdentifier: records[1].dynamodb.SequenceNumber }] : [],
  }));
  expect(await write('a', 'b', 'c')).toEqual(['abc', 'bc']);
});

test('bisecting isolates a bad record, which is retried and then dead-lettered', async () => {
  const { write, dead } = await stream(
    {
      BisectBatchOnFunctionError: true,
      MaximumRetryAttempts: 1,
      DestinationConfig: { OnFailure: { Destination: 'dlq' } },
    },
    (records) => (records.map(pkOf).includes('b') ? Promise.reject(new Error('bad')) : undefined),
  );
  expect(await write('a', 'b', 'c', 'd')).toEqual(['abcd', 'ab', 'a', 'b', 'b', 'cd']);
  expect(dead).toMatchObject([{ queue: 'dlq', DDBStreamBatchInfo: { batchSize: 1 } }]);
});
