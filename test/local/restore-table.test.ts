import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ARN, start, TableName, table } from './dynamodb/harness.ts';

test('a table is made equal to its restored copy, but only with --write and never from an empty one', async () => {
  const { db } = await start({ resources: [table(), { ...table(), id: 'restored', arn: `${ARN}-restored` }] });
  const { hostname, port } = await db.config.endpoint();
  const env = { AWS_ENDPOINT_URL: `http://${hostname}:${port}`, AWS_ACCESS_KEY_ID: 'a', AWS_SECRET_ACCESS_KEY: 'b' };
  const script = [`${import.meta.dirname}/../../scripts/restore-table.ts`, '--from=restored', `--to=${TableName}`];
  const restore = (...flags) =>
    promisify(execFile)(process.execPath, [...script, '--region=eu-west-1', ...flags], { env });
  const fill = (name, items) =>
    Promise.all(items.map((item) => db.put({ TableName: name, Item: { sk: '-', ...item } })));
  const contents = async (name) => new Set((await db.scan({ TableName: name })).Items);

  await fill(TableName, [{ pk: 'same', stars: 1 }, { pk: 'changed', stars: 1 }, { pk: 'newer' }]);
  const before = await contents(TableName);
  await expect(restore('--write')).rejects.toThrow('restored is empty');

  const lost = Array.from({ length: 30 }, (_, index) => ({ pk: 'lost', sk: String(index) }));
  await fill('restored', [{ stars: 1, pk: 'same' }, { pk: 'changed', stars: 5 }, ...lost]);
  expect((await restore()).stdout).toContain('31 items to put back, 1 to delete');
  expect(await contents(TableName)).toEqual(before);

  await restore('--write');
  expect(await contents(TableName)).toEqual(await contents('restored'));
});
