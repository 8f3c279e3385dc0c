import { expect } from 'vitest';
import { addPie, call } from '../support/api.ts';
import { newPerson, resigned, uniqueName } from '../support/people.ts';
import { signInAnew, stack, test } from './support/fixtures.ts';
import type { Visitor } from './support/visitor.ts';

/** Every call to the API from now on, with its status. */
function recordCalls({ page }: Visitor) {
  const calls: string[] = [];
  page.on('response', (response) => {
    const request = response.request();
    const route = `${request.method()} ${new URL(request.url()).pathname}`;
    if (request.resourceType() === 'fetch') calls.push(`${route} ${response.status()}`);
  });
  return calls;
}

/** The next sign-in gives a token that the pool really signed, and that has expired while the client thinks not. */
function expireNextToken({ page }: Visitor) {
  return page.route('**/auth/signin', async (route) => {
    const response = await route.fetch();
    const grant = await response.json();
    const token = await resigned(stack, grant.token, { exp: Math.floor(Date.now() / 1000) - 600 });
    await route.fulfill({ response, json: { ...grant, token } });
  });
}

test('the token is stored nowhere, and a reload restores the session from the cookie', async ({ visit }) => {
  const visitor = await visit();
  const { username } = await signInAnew(visitor, 'account');
  const calls = recordCalls(visitor);
  await visitor.page.reload();
  await visitor.isOn(username);
  expect(calls.filter((line) => line.includes('/auth/refresh'))).toEqual(['POST /auth/refresh 200']);
  const stored = await visitor.page.evaluate(() => [{ ...localStorage }, { ...sessionStorage }, document.cookie]);
  expect(stored).toEqual([{ 'mince-pie-challenge:signed-in': '1' }, {}, '']);
});

test('a token that is about to expire is renewed before it is sent', async ({ visit }) => {
  const visitor = await visit();
  const { username } = await signInAnew(visitor, 'add');
  await visitor.page.clock.setFixedTime(Date.now() + 15 * 60_000);
  const calls = recordCalls(visitor);
  await visitor.follow('Account');
  await visitor.isOn(username);
  expect(calls).toEqual(['POST /auth/refresh 200', 'GET /auth/user 200']);
});

test('a refused token is renewed once and the action repeated', async ({ visit }) => {
  const visitor = await visit();
  await expireNextToken(visitor);
  await signInAnew(visitor, 'add');
  const calls = recordCalls(visitor);
  await visitor.submit({ Name: 'Second time lucky' }, 'Add this pie');
  await visitor.isOn('Second time lucky');
  expect(calls.slice(0, 3)).toEqual(['POST /pies 401', 'POST /auth/refresh 200', 'POST /pies 201']);
  await visitor.expectFailure('/pies', 401);
});

test('so is one that an optional route takes for anonymous', async ({ visit }) => {
  const pie = await addPie(stack, await newPerson(stack));
  const visitor = await visit();
  await expireNextToken(visitor);
  await signInAnew(visitor, `pies/${pie.id}`);
  await visitor.button('Rate this pie').waitFor();
});

test("so is one that the gateway's authorizer turns away", async ({ visit }) => {
  const visitor = await visit();
  await expireNextToken(visitor);
  await signInAnew(visitor, 'organiser', ['organisers']);
  const username = uniqueName();
  await visitor.field('Username').first().fill(username);
  await visitor.submit({ Email: `${username}@example.com` }, 'Send invitation');
  await visitor.sees('An invitation is on its way');
  await visitor.expectFailure('/organiser/invites', '40[13]');
});

test('signing out everywhere stops another device, which signs in again and finds its draft', async ({ visit }) => {
  const [phone, laptop] = [await visit('phone'), await visit('desktop')];
  const person = await signInAnew(phone, 'add');
  await laptop.open('account');
  await laptop.signIn(person);
  await laptop.press('Sign out everywhere');
  await laptop.sees('You have signed out everywhere.');
  expect((await call(stack, 'GET /strict', { as: person })).status).toBe(401);

  await phone.submit({ Name: 'Half-baked' }, 'Add this pie');
  await phone.isOn('Sign in');
  await phone.expectFailure('/pies', 401);
  await phone.expectFailure('/auth/refresh', 401);
  await phone.signIn(person);
  await phone.press('Add this pie');
  await phone.isOn('Half-baked');
});

test('tabs that load together share the session, and sign out together', async ({ visit }) => {
  const visitor = await visit();
  const { username } = await signInAnew(visitor, 'account');
  const tabs = [await visitor.newTab(), await visitor.newTab()];
  await Promise.all(tabs.map((tab) => tab.open('account')));
  await Promise.all(tabs.map((tab) => tab.isOn(username)));
  await visitor.press('Sign out');
  await Promise.all(tabs.map((tab) => tab.isOn('Sign in')));
});

test('an outage while restoring the session signs nobody out', async ({ visit }) => {
  const visitor = await visit();
  const { username } = await signInAnew(visitor, 'account');
  await visitor.isOn(username);
  await visitor.page.route('**/auth/refresh', (route) => route.fulfill({ status: 503, body: 'Service Unavailable' }));
  await visitor.page.reload();
  await visitor.isOn('That did not load');
  await visitor.inspect('outage');
  await visitor.page.unrouteAll();
  await visitor.press('Try again');
  await visitor.isOn(username);
  // The page may have asked once more by itself.
  while (visitor.complaints.length > 0) await visitor.expectFailure('/auth/refresh', 503);
});

test('a sign-in link cannot lead out of the app', async ({ visit }) => {
  const visitor = await visit();
  await signInAnew(visitor);
  for (const next of [`${stack.mailbox}`, '//localhost:1/app/', '/app/../pies', '/app/%2E%2E/pies', '/app/.\t./pies']) {
    await visitor.open(`sign-in?${new URLSearchParams({ next })}`);
    await visitor.page.waitForURL(stack.web);
  }
});
