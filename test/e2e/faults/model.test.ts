import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { allPages, call, rate } from '../../support/api.ts';
import { stackToBreak } from '../../support/faults.ts';
import { newPeople, uniqueName } from '../../support/people.ts';
import { control, settle } from '../../support/stack.ts';
import { allItems, tableOf } from '../../support/tables.ts';
import { createModel } from './model.ts';

// For a longer search: SEED=7 RUNS=100 npx vitest run faults/model
const { SEED = 1, RUNS = 5 } = process.env;
const PEOPLE = 7;

const stack = await stackToBreak();

const action = fc.record({
  verb: fc.constantFrom(...Array(14).fill('rate'), 'add', 'add', 'add', 'remove', 'remove', 'leave'),
  person: fc.nat(PEOPLE - 1),
  pie: fc.nat(50),
  stars: fc.integer({ min: 1, max: 5 }),
});
const passing = {
  kind: fc.constantFrom('lost', 'lost', 'lost', 'lost', 'refused', 'refused', 'malformed', 'throttled'),
  after: fc.nat(4),
  times: fc.integer({ min: 1, max: 8 }),
};
const fault = fc.record({
  ...passing,
  service: fc.constant('dynamodb'),
  operation: fc.constantFrom(undefined, 'TransactWriteItems', 'TransactWriteItems', 'UpdateItem', 'DeleteItem'),
});
/** A round's actions are sent at once. The next does not wait for the stream. */
const round = fc.record({
  actions: fc.array(action, { minLength: 8, maxLength: 16 }),
  faults: fc.tuple(fault, fault, fc.record({ ...passing, service: fc.constant('cognito'), after: fc.nat(1) })),
  repeatRecords: fc.boolean(),
});

/** Sends again after each 503, as a client would. */
async function insist(send, allowed) {
  let reply = await send();
  while (reply.status === 503) reply = await send();
  expect(allowed, reply.text).toContain(reply.status);
  return reply;
}

/** Each tells the model what it means to do, and then does it. */
const actorsOn = (model) => ({
  async add(as) {
    const options = { as, body: { name: 'Modelled' }, headers: { 'idempotency-key': uniqueName() } };
    const { status, body } = await insist(() => call(stack, 'POST /pies', options), [201, 401]);
    if (status === 201) model.pies.push({ id: body.id, addedAt: body.addedAt, owner: as, votes: new Map() });
    else expect(model.deleted).toContain(as);
  },
  rate(as, pie, stars, earlier) {
    // Two different votes at once could end either way, so only a later round tries to change one.
    if (!pie.votes.has(as)) pie.votes.set(as, stars);
    const sent = earlier.get(pie).has(as) ? stars : pie.votes.get(as);
    return insist(() => rate(stack, as, pie, sent), [204, 401, 403, 404]);
  },
  remove(_, pie) {
    pie.removed = true;
    return insist(() => call(stack, `DELETE /pies/${pie.id}`, { as: pie.owner }), [204, 401, 404]);
  },
  leave(as) {
    model.deleted.add(as);
    return insist(() => call(stack, 'DELETE /auth/user', { as }), [204, 401]);
  },
});

test('once quiet, every total, rank and count is what the model says', { timeout: Number(RUNS) * 60_000 }, async () => {
  // One model for all runs, since they share the board.
  const model = createModel();
  const actors = actorsOn(model);
  let struck = 0;

  async function play(rounds) {
    const people = await newPeople(stack, PEOPLE);
    const first = model.pies.length;
    for (const person of people.slice(0, 4)) await actors.add(person);
    for (const { actions, faults, repeatRecords } of rounds) {
      await control(stack, 'POST /repeat-records', { on: repeatRecords });
      for (const one of faults) await control(stack, 'POST /faults', one);
      const pies = model.pies.slice(first);
      const earlier = new Map(pies.map((pie) => [pie, new Set(pie.votes.keys())]));
      await Promise.all(
        actions.map(({ verb, person, pie, stars }) =>
          actors[verb](people[person], pies[pie % pies.length], stars, earlier),
        ),
      );
      for (const one of await control(stack, 'DELETE /faults')) struck += one.struck;
    }
    await settle(stack);
    await expectAgreement(model.board());
  }

  const rounds = fc.array(round, { minLength: 3, maxLength: 5 });
  // Not shrunk: a failed run has already changed the board.
  await fc.assert(fc.asyncProperty(rounds, play), { seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: true });
  expect(Math.min(struck, model.deleted.size, model.board().length)).toBeGreaterThan(0);
});

async function expectAgreement(board) {
  const pages = await allPages(stack, '/pies?limit=100');
  const listed = pages.flatMap((page) => page._embedded.pies);
  const viewed = await Promise.all(listed.map(async ({ id }) => (await call(stack, `GET /pies/${id}`)).body));
  expect(viewed).toMatchObject(board);
  expect(listed).toMatchObject(board.map(({ id, rating: { avg, total } }) => ({ id, rating: { avg, total } })));
  expect(pages[0].total).toBe(board.length);

  const items = await allItems(tableOf(stack));
  const stored = (prefix) => items.filter(({ sk }) => sk.startsWith(prefix)).length;
  const votes = board.reduce((sum, { rating }) => sum + rating.total, 0);
  expect([stored('DID#ADD#'), stored('RATING#'), stored('DID#RATE#')]).toEqual([board.length, votes, votes]);
  expect(await control(stack, 'GET /dead-letters')).toEqual([]);
}
