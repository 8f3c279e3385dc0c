import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, inject, test } from 'vitest';
import { addPie, call } from '../../support/api.ts';
import { newPerson, partnerToken, signIn, uniqueName } from '../../support/people.ts';
import { ROOT } from '../../support/stack.ts';
import { newApplicant, outcome, stepsOn } from './browser.ts';

const stack = inject('stack');
const { post, lastCode, signedIn, asAdmin } = stepsOn(stack);
const organiser = await newPerson(stack, ['organisers']);
const invite = async (body) => outcome(await call(stack, 'POST /organiser/invites', { as: organiser, body }));
const setAccess = async (name, enabled) =>
  outcome(
    await call(stack, `PUT /organiser/users/${encodeURIComponent(name)}/access`, { as: organiser, body: { enabled } }),
  );

test('an invitee signs in with the latest temporary password and chooses their own', async () => {
  const guest = newApplicant();
  expect(await invite(guest)).toBe(201);
  const first = await lastCode(guest.email);
  expect(await invite({ ...guest, email: `other-${guest.email}` })).toBe('409 username_taken');
  expect(await invite(guest)).toBe(201);
  expect(outcome(await post('signin', { ...guest, password: first }))).toBe('401 invalid_credentials');

  const open = (await post('signin', { username: guest.email, password: await lastCode(guest.email) })).body;
  expect(open).toMatchObject({ challenge: 'NEW_PASSWORD_REQUIRED', username: guest.username });
  expect((await post('challenge', { ...open, password: 'short' })).body.errors).toMatchObject([{ name: 'password' }]);
  expect((await post('challenge', { ...open, password: guest.password })).body.user).toMatchObject({
    email: guest.email,
    groups: [],
  });
  expect(await invite(guest)).toBe('409 username_taken');
  expect(await invite({ ...guest, username: uniqueName() })).toBe('409 email_in_use');
  expect(outcome(await post('signin', guest))).toBe(200);
});

test("an organiser removes anyone's pie", async () => {
  const { id } = await addPie(stack, await newPerson(stack));
  const remove = async () => (await call(stack, `DELETE /organiser/pies/${id}`, { as: organiser.idToken })).status;
  expect([await remove(), await remove(), (await call(stack, `GET /pies/${id}`)).status]).toEqual([204, 404, 404]);
});

test('access is set by any spelling of a name, but not for nobody or against oneself', async () => {
  const username = uniqueName('zoë#?%41+');
  await post('signup', { ...newApplicant(), username });
  expect([await setAccess(username.toUpperCase(), false), await setAccess(username, false)]).toEqual([204, 204]);
  expect(await asAdmin('AdminGetUser', { Username: username })).toMatchObject({ Enabled: false });
  expect(await setAccess('no body', false)).toBe('404 user_not_found');
  expect(await setAccess(username, 'false')).toBe('400 invalid_body');
  expect(await setAccess(organiser.email, false)).toBe('403 own_account');
});

test.each(['POST /organiser/invites', 'DELETE /organiser/pies/any', 'PUT /organiser/users/any/access'])(
  '%s: the gateway stops outsiders, and the handler a signed-out organiser',
  async (route) => {
    const former = await newPerson(stack, ['organisers']);
    await call(stack, 'POST /auth/signout', { as: former });
    const callers = [undefined, 'junk', await newPerson(stack), await partnerToken(stack, 'corner-shop'), former];
    const replies = await Promise.all(callers.map((as) => call(stack, route, { as })));
    expect(replies.map(outcome)).toEqual([401, 403, 403, 403, '401 invalid_token']);
  },
);

test('one command makes the first organiser', async () => {
  const run = (name) =>
    promisify(execFile)(process.execPath, ['scripts/make-organiser.ts', name, '--data', stack.data], { cwd: ROOT });
  const person = await newPerson(stack);
  const browser = await signedIn(person);
  await run(person.username);
  expect((await browser.send('POST /auth/refresh')).body.user.groups).toEqual(['organisers']);
  const as = await signIn(stack, person.username);
  expect(outcome(await call(stack, 'POST /organiser/invites', { as, body: newApplicant() }))).toBe(201);
  await expect(run('nobody')).rejects.toMatchObject({ code: 1, stderr: 'There is no user "nobody". Sign up first.\n' });
});
