import { expect, inject, test } from 'vitest';
import { REFUSALS } from '../../../lib/accounts/google/admit.ts';
import { call } from '../../support/api.ts';
import { newPerson } from '../../support/people.ts';
import { newApplicant, openBrowser, outcome, stepsOn } from './browser.ts';

const stack = inject('stack');
const { post, lastCode, signedIn, enableTotp, visitGoogle, asAdmin } = stepsOn(stack);

async function withGoogle(email, query?) {
  const browser = openBrowser(stack);
  const { body } = await browser.send('POST /auth/token', await visitGoogle(browser, { email }, query));
  return { browser, ...body };
}
const refusalOf = async (form) => (await visitGoogle(openBrowser(stack), form)).error_description;

test('a newcomer signs in twice as one user, ending where they began', async () => {
  const { email } = newApplicant();
  expect((await call(stack, 'GET /')).body._links.google).toEqual({
    href: '/auth/google{?redirect_uri}',
    templated: true,
  });
  const first = await withGoogle(email, `?${new URLSearchParams({ redirect_uri: '/app/pies/7?a=1&b=2' })}`);
  const second = await withGoogle(email);
  expect([first.returnTo, second.returnTo]).toEqual(['/app/pies/7?a=1&b=2', '/app/']);
  expect(second.user).toEqual({ ...first.user, email });
  expect(Object.keys(second.browser.cookies)).toEqual(['refresh_token']);

  expect(outcome(await second.browser.send('POST /auth/refresh'))).toBe(200);
  expect(outcome(await second.browser.send('POST /auth/signout', { everywhere: true }))).toBe(204);
  expect(outcome(await first.browser.send('GET /strict'))).toBe('401 invalid_token');
});

test('a verified email has one account, whichever way came first', async () => {
  const person = await newPerson(stack);
  expect((await withGoogle(person.email)).user.id).toBe(person.id);
  expect(outcome(await post('signin', { ...person, username: person.email }))).toBe(200);

  const late = newApplicant();
  const { browser } = await withGoogle(late.email);
  await post('signup', late);
  expect(outcome(await post('confirm', { ...late, code: await lastCode(late.email) }))).toBe('409 email_in_use');
  await browser.send('DELETE /auth/user');
  await post('signup', late);
  expect(outcome(await post('confirm', { ...late, code: await lastCode(late.email) }))).toBe(204);
});

test("signing up with someone's address neither keeps them out nor gets into their account", async () => {
  const squatter = newApplicant();
  await post('signup', squatter);
  const { user } = await withGoogle(squatter.email);
  expect(user.username).not.toBe(squatter.username);
  expect(outcome(await post('signin', { ...squatter, username: squatter.email }))).toBe('401 invalid_credentials');
});

test('linking is refused, with the reason, unless both sides are verified and the account is in use', async () => {
  const [person, disabled, unverified, invited] = [
    await newPerson(stack),
    await newPerson(stack),
    newApplicant(),
    newApplicant(),
  ];
  await asAdmin('AdminDisableUser', { Username: disabled.username });
  await post('signup', unverified);
  await asAdmin('AdminConfirmSignUp', { Username: unverified.username });
  await call(stack, 'POST /organiser/invites', { as: await newPerson(stack, ['organisers']), body: invited });

  expect(await refusalOf({ email: person.email, email_verified: '' })).toContain(REFUSALS.unverifiedAtGoogle);
  expect(await refusalOf({ email: disabled.email })).toContain(REFUSALS.disabled);
  expect(await refusalOf({ email: unverified.email })).toContain(REFUSALS.unverifiedHere);
  expect(await refusalOf({ email: invited.email })).toContain(REFUSALS.invited);
});

test('Google is no way round TOTP, whichever came first', async () => {
  const person = await newPerson(stack);
  await enableTotp(await signedIn(person));
  expect(await refusalOf({ email: person.email })).toContain(REFUSALS.totp);

  const { email, password } = newApplicant();
  const { browser, user } = await withGoogle(email);
  await enableTotp(browser);
  expect(await refusalOf({ email })).toContain(REFUSALS.totp);
  expect(outcome(await browser.send('DELETE /auth/mfa'))).toBe(204);
  expect((await withGoogle(email)).user.id).toBe(user.id);

  await post('forgot-password', { username: email });
  await post('reset-password', { username: email, password, code: await lastCode(email) });
  expect((await post('signin', { username: email, password })).body.user.id).toBe(user.id);
});

test('a code is of use once, and only in the browser that asked for it', async () => {
  const [mine, theirs] = [openBrowser(stack), openBrowser(stack)];
  const [myCallback, theirCallback] = await Promise.all(
    [mine, theirs].map((browser) => visitGoogle(browser, newApplicant())),
  );
  const finish = async (browser, callback) => outcome(await browser.send('POST /auth/token', callback));
  expect(await finish(openBrowser(stack), myCallback)).toBe('400 invalid_state');
  expect(await finish(mine, theirCallback)).toBe('400 invalid_state');
  expect(await finish(mine, { ...myCallback, code: theirCallback.code })).toBe('400 invalid_grant');
  const replay = mine.copy();
  expect([await finish(mine, myCallback), await finish(replay, myCallback)]).toEqual([200, '400 invalid_grant']);
});

test.each([
  'https://elsewhere.example/app/',
  '//elsewhere.example',
  '/\\elsewhere.example',
  '/.//elsewhere.example',
  'app',
  '',
])('redirect_uri %j is refused', async (redirect_uri) => {
  expect(outcome(await call(stack, `GET /auth/google?${new URLSearchParams({ redirect_uri })}`))).toBe(
    '400 invalid_parameters',
  );
});
