import { expect, onTestFinished, test } from 'vitest';
import { ratePieIn } from '../../../lib/pies/rate.ts';
import { newPie, pieItem } from '../../../lib/pies/writes.ts';
import { addPie, call, rate } from '../../support/api.ts';
import { newPeople } from '../../support/people.ts';
import { control, settle, startStack } from '../../support/stack.ts';
import { allItems, putItems, tableOf } from '../../support/tables.ts';

const starsOf = (index) => (index % 5) + 1;

test('deleting an account with 1,000 ratings leaves exact totals, through lost replies, repeats and a kill', async () => {
  let stack = await startStack();
  onTestFinished(() => stack.stop());
  const [leaver, stayer] = await newPeople(stack, 2);
  const pies = Array.from({ length: 1000 }, (_, index) => newPie(`Pie ${index}`, { ownerId: stayer.id }));
  await putItems(tableOf(stack), pies.map(pieItem));
  // The API's own store, without its limit of 600 writes a minute.
  const ratePie = ratePieIn(tableOf(stack));
  for (const [index, { id }] of pies.entries()) {
    await Promise.all([ratePie(id, leaver.id, starsOf(index)), index % 3 === 0 && ratePie(id, stayer.id, 3)]);
  }
  const ownPie = await addPie(stack, leaver);
  await Promise.all([rate(stack, leaver, ownPie, 5), rate(stack, stayer, ownPie, 1)]);
  await settle(stack);
  const ratingsLeft = async () =>
    (await allItems(tableOf(stack))).filter(({ sk }) => sk === `RATING#${leaver.id}`).length;
  expect(await ratingsLeft()).toBe(1001);

  const withdrawals = { service: 'dynamodb', operation: 'TransactWriteItems' };
  await control(stack, 'POST /repeat-records', { on: true });
  await control(stack, 'POST /faults', { ...withdrawals, kind: 'refused', after: 400 });
  await control(stack, 'POST /faults', { ...withdrawals, kind: 'lost', after: 110, times: 20 });
  expect((await call(stack, 'DELETE /auth/user', { as: leaver })).status).toBe(204);
  const haveAllStruck = async () => (await control(stack, 'GET /faults')).every(({ struck }) => struck > 0);
  await expect.poll(haveAllStruck, { timeout: 120_000 }).toBe(true);
  expect(await ratingsLeft()).toSatisfy((left) => left > 500 && left < 1000);

  await stack.stop('SIGKILL');
  stack = await startStack({ data: stack.data });
  await control(stack, 'POST /repeat-records', { on: true });
  await settle(stack);

  const items = await allItems(tableOf(stack));
  const counts = items
    .filter(({ sk }) => sk === 'PIE')
    .map((pie) => [pie.id, [1, 2, 3, 4, 5].map((stars) => pie[`stars${stars}`])]);
  expect(Object.fromEntries(counts)).toEqual(
    Object.fromEntries(pies.map(({ id }, index) => [id, [0, 0, index % 3 === 0 ? 1 : 0, 0, 0]])),
  );
  const mentioning = (id) => items.filter((item) => JSON.stringify(item).includes(id));
  expect(mentioning(leaver.id)).toMatchObject([{ sk: 'PURGE', done: true }]);
  expect(mentioning(ownPie.id)).toEqual([]);
  const [best] = (await call(stack, 'GET /pies?limit=1')).body._embedded.pies;
  expect(best.rating.avg).toBeOneOf([0, 3]);
  expect(await control(stack, 'GET /dead-letters')).toEqual([]);
}, 300_000);
