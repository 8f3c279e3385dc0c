import { join } from 'node:path';
import { answerAwsJson, notPermitted, type Operations } from '#cognito/wire';
import { ACCOUNT_ID, accessKeyIdOf, type CreateStandIn, type WireRequest } from '../support/stand-in.ts';
import { startEngine } from './engine-thread.ts';
import { permissionsFor } from './permissions.ts';
import { StreamPoller } from './stream-poller.ts';
import { mappingsOf, tablesOf } from './template.ts';
import type { Input } from './types.ts';

interface DynamoDbExtras {
  /** Resolves when every stream is drained. */
  idle(): Promise<void>;
  /** While on, each stream record is delivered twice, as AWS may do. */
  repeatRecords(on: boolean): void;
}

const READS = ['GetItem', 'BatchGetItem', 'Query', 'Scan', 'DescribeTable'];
const WRITES = ['PutItem', 'UpdateItem', 'DeleteItem', 'BatchWriteItem', 'TransactWriteItems'];

export const createDynamoDb: CreateStandIn<DynamoDbExtras> = async (context) => {
  const { region, resources, folder } = context;
  const tables = tablesOf(resources);
  const subscriptions = mappingsOf(resources);
  const engine = await startEngine({ file: join(folder, 'tables.sqlite'), region, tables, subscriptions }, (id) =>
    pollers.find(({ mapping }) => mapping.id === id)?.wake(),
  );
  const pollers = subscriptions.map((mapping) => new StreamPoller(mapping, engine, context));
  for (const poller of pollers) poller.wake();

  const guarded =
    (operation: string, perform = (input: Input): unknown => engine.call(operation, input)) =>
    (input: Input, request: WireRequest): unknown => {
      const accessKeyId = accessKeyIdOf(request);
      for (const { action, path } of permissionsFor(operation, input)) {
        const resource = `arn:aws:dynamodb:${region}:${ACCOUNT_ID}:table/${path}`;
        const call = { accessKeyId, action: `dynamodb:${action}`, resource };
        if (!context.allows(call)) throw notPermitted(call);
      }
      return perform(input);
    };

  const operations: Operations = {
    ...Object.fromEntries([...READS, ...WRITES].map((operation) => [operation, guarded(operation)])),
    ListTables: guarded('ListTables', () => ({ TableNames: tables.map(({ TableName }) => TableName).sort() })),
  };

  return {
    answer: (request) => answerAwsJson('DynamoDB', operations, request),
    async idle() {
      // One stream's function may write what another must then deliver.
      while (pollers.some(({ draining }) => draining)) await Promise.all(pollers.map(({ draining }) => draining));
    },
    repeatRecords(on) {
      for (const poller of pollers) poller.repeats = on;
    },
    async close() {
      for (const poller of pollers) poller.stop();
      await engine.close();
    },
  };
};
