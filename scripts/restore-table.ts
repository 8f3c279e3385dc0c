import { isDeepStrictEqual, parseArgs } from 'node:util';
import { type AttributeValue, DynamoDB, paginateScan } from '@aws-sdk/client-dynamodb';

const USAGE = `Makes a stage's table equal to a copy that DynamoDB restored from a backup. See docs/deploying.md.

Usage: npx node scripts/restore-table.ts --from <restored table> --to <stage's table> --region <region> [--write]

Without --write it only counts what it would change. It is safe to run again after an interruption.`;

const text = { type: 'string' } as const;
const OPTIONS = { from: text, to: text, region: text, write: { type: 'boolean' } } as const;
const WRITES_AT_ONCE = 25;

type Item = Record<string, AttributeValue>;

/** By key. */
async function itemsOf(client: DynamoDB, TableName: string): Promise<Map<string, Item>> {
  const items = new Map<string, Item>();
  for await (const page of paginateScan({ client }, { TableName, ConsistentRead: true }))
    for (const item of page.Items ?? []) items.set(JSON.stringify([item.pk, item.sk]), item);
  return items;
}

async function main(): Promise<void> {
  const { from, to: TableName, region, write } = parseArgs({ options: OPTIONS }).values;
  if (!from || !TableName || !region) throw new Error(USAGE);
  const client = new DynamoDB({ region, maxAttempts: 10 });
  const [wanted, present] = await Promise.all([itemsOf(client, from), itemsOf(client, TableName)]);
  if (wanted.size === 0) throw new Error(`${from} is empty, so nothing was changed.`);

  // Items that are already right are left alone, so that the stream sends partners no needless events.
  const stale = [...wanted].filter(([key, item]) => !isDeepStrictEqual(item, present.get(key)));
  const extra = [...present].filter(([key]) => !wanted.has(key));
  console.log(`${TableName}: ${stale.length} items to put back, ${extra.length} to delete.`);
  if (!write) return console.log('Nothing was changed. Add --write to do it.');

  const writes = [
    ...stale.map(
      ([, Item]) =>
        () =>
          client.putItem({ TableName, Item }),
    ),
    ...extra.map(
      ([, { pk, sk }]) =>
        () =>
          client.deleteItem({ TableName, Key: { pk, sk } as Item }),
    ),
  ];
  while (writes.length > 0) await Promise.all(writes.splice(0, WRITES_AT_ONCE).map((send) => send()));
  console.log('Done.');
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
