import { DeleteCommand } from '@aws-sdk/lib-dynamodb';
import { afterAll, afterEach, expect, test } from 'vitest';
import { pieKey } from '../../lib/pies/keys.ts';
import { addPie, call } from '../support/api.ts';
import { quarters } from '../support/images/patterns.ts';
import { newPerson } from '../support/people.ts';
import { askToUpload, publishedPaths, sendFile, storedFiles, uploadPhoto } from '../support/photos.ts';
import { control, settle, startStack } from '../support/stack.ts';
import { tableOf } from '../support/tables.ts';

const stack = await startStack();
const owner = await newPerson(stack);
const JPEG = await quarters().jpeg().toBuffer();

afterEach(() => control(stack, 'DELETE /faults'));
afterAll(() => stack.stop());

async function uploadDuring(fault) {
  const pie = await addPie(stack, owner);
  const { url } = (await askToUpload(stack, owner, pie)).body;
  await control(stack, 'POST /faults', fault);
  await sendFile(url, JPEG);
  await settle(stack);
  const [{ struck }] = await control(stack, 'DELETE /faults');
  expect(struck).toBeGreaterThan(0);
  return (await call(stack, `GET /pies/${pie.id}`)).body;
}

// Twice, to get past the SDK's own second try and reach Lambda's.
test.each([
  { service: 's3', operation: 'GET', kind: 'throttled', times: 2 },
  { service: 's3', operation: 'GET', kind: 'malformed', times: 1 },
  { service: 's3', operation: 'PUT', containing: 'thumbnail', kind: 'malformed', times: 1 },
  { service: 'dynamodb', operation: 'UpdateItem', containing: 'thumbnail', kind: 'lost', times: 2 },
])('a passing fault is retried: $service $operation $kind', async (fault) => {
  const pie = await uploadDuring(fault);
  expect(pie.photoStatus).toBe('ready');
  expect(await storedFiles(stack, pie)).toEqual(publishedPaths(pie));
});

test('a retry that finds its upload already deleted ends quietly', async () => {
  const pie = await addPie(stack, owner);
  const { url } = (await askToUpload(stack, owner, pie)).body;
  const deadLetters = await control(stack, 'GET /dead-letters');
  await control(stack, 'POST /faults', { service: 's3', operation: 'DELETE', kind: 'lost', times: 2 });
  await sendFile(url, Buffer.from('not a photo'));
  await settle(stack);
  expect((await call(stack, `GET /pies/${pie.id}`)).body.photoStatus).toBe('failed');
  expect(await control(stack, 'GET /dead-letters')).toEqual(deadLetters);
});

test('a lasting fault ends as a dead letter, with the upload kept and not blamed', async () => {
  const pie = await uploadDuring({ service: 's3', operation: 'PUT', containing: '/photos/', kind: 'refused' });
  expect(pie.photoStatus).toBeUndefined();
  const [{ queueArn, message }] = await control(stack, 'GET /dead-letters');
  expect(queueArn).toMatch(/PhotoDeadLetters$/);
  expect(await storedFiles(stack, pie)).toEqual([`/${message.requestPayload.Records[0].s3.object.key}`]);
  expect(await uploadPhoto(stack, owner, pie, JPEG)).toMatchObject({ photoStatus: 'ready' });
});

test('the photo function clears up what it published for a pie that has gone', async () => {
  const pie = await addPie(stack, owner);
  const { url } = (await askToUpload(stack, owner, pie)).body;
  await control(stack, 'POST /faults', { service: 'dynamodb', containing: 'thumbnail', kind: 'refused' });
  await sendFile(url, JPEG);
  await expect.poll(() => storedFiles(stack, pie), { timeout: 100_000 }).toHaveLength(3);
  // Straight from the table, as if the purge had been and gone before the files were written.
  const { client, name } = tableOf(stack);
  await client.send(new DeleteCommand({ TableName: name, Key: pieKey(pie.id) }));
  await control(stack, 'DELETE /faults');
  await sendFile(url, JPEG);
  await settle(stack);
  expect(await storedFiles(stack, pie)).toEqual([]);
});
