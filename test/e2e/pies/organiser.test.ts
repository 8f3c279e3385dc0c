import { expect, inject, test } from 'vitest';
import { call } from '../../support/api.ts';
import { newPerson, partnerToken } from '../../support/people.ts';
import { addPie } from '../../support/pies/api.ts';

const stack = inject('stack');
const [owner, organiser] = await Promise.all([newPerson(stack), newPerson(stack, ['organisers'])]);

test('only an organiser is told whose a pie is', async () => {
  const { id } = await addPie(stack, owner);
  const views = await Promise.all([undefined, owner, organiser].map((as) => call(stack, `GET /pies/${id}`, { as })));
  expect(views.map(({ body }) => body.ownerId)).toEqual([undefined, undefined, owner.id]);
});

test("only an organiser removes anyone's pie", async () => {
  const { id } = await addPie(stack, owner);
  const former = await newPerson(stack, ['organisers']);
  await call(stack, 'POST /auth/signout', { as: former });
  const statuses = [];
  for (const as of [undefined, owner, await partnerToken(stack, 'corner-shop'), former, organiser.idToken, organiser])
    statuses.push((await call(stack, `DELETE /organiser/pies/${id}`, { as })).status);
  expect([...statuses, (await call(stack, `GET /pies/${id}`)).status]).toEqual([401, 403, 403, 401, 204, 404, 404]);
});

test('an organiser gets the same view on adding, renaming and reading a pie', async () => {
  const { body: added } = await call(stack, 'POST /pies', { as: organiser, body: { name: 'Mine' } });
  const renamed = await call(stack, `PATCH /pies/${added.id}`, { as: organiser, body: { name: 'Mine' } });
  const read = await call(stack, `GET /pies/${added.id}`, { as: organiser });
  expect(added).toMatchObject({ ownerId: organiser.id, _links: { moderate: { href: `/organiser/pies/${added.id}` } } });
  expect([renamed.body, read.body]).toEqual([added, added]);
});
