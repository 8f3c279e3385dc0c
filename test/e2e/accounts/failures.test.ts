import { readFileSync } from 'node:fs';
import { afterAll, afterEach, expect, test } from 'vitest';
import { call } from '../../support/api.ts';
import { during } from '../../support/faults.ts';
import { newPerson } from '../../support/people.ts';
import { control, settle, startStack } from '../../support/stack.ts';
import { ALIVE, ENDED, newApplicant, openBrowser, outcome, standing, stepsOn } from './browser.ts';

const stack = await startStack();
afterAll(() => stack.stop());
afterEach(() => control(stack, 'DELETE /faults'));

const { post, lastCode, signedIn, enableTotp, recoveryCodes, beginReset, beginEmailChange } = stepsOn(stack);
const { visitGoogle, withGoogle, asAdmin, attributesOf, passTime } = stepsOn(stack);
const password = 'a brand new password';

const lost = (operation) => ({ service: 'cognito', kind: 'lost', operation });
const refused = (operation) => ({ service: 'cognito', kind: 'refused', operation });
const tableWrite = (containing) => ({ service: 'dynamodb', kind: 'refused', operation: 'PutItem', containing });

/** Each prepares a request that ends the person's sessions. */
const REQUESTS = {
  'sign-out': async (_, browser) => () => browser.send('POST /auth/signout'),
  'sign-out everywhere': async (_, browser) => () => browser.send('POST /auth/signout', { everywhere: true }),
  deletion: async (_, browser) => () => browser.send('DELETE /auth/user'),
  'password change': async (person, browser) => () =>
    browser.send('POST /auth/change-password', { currentPassword: person.password, password }),
  reset: (person) => beginReset(person, password),
  async 'sign-out by cookie'(_, browser) {
    browser.token = undefined;
    return () => browser.send('POST /auth/signout');
  },
  async recovery(person, browser) {
    await enableTotp(browser);
    const [code] = await recoveryCodes(browser);
    return () => post('recover', { ...person, code });
  },
  async 'TOTP reset'({ username }, browser) {
    await enableTotp(browser);
    const as = await newPerson(stack, ['organisers']);
    return () => call(stack, `DELETE /organiser/users/${username}/mfa`, { as });
  },
  async disabling({ username }) {
    const as = await newPerson(stack, ['organisers']);
    return () => call(stack, `PUT /organiser/users/${username}/access`, { as, body: { enabled: false } });
  },
};

test.each([
  ['sign-out', lost('RevokeToken')],
  ['sign-out', tableWrite('ENDED')],
  ['sign-out by cookie', tableWrite('ENDED')],
  ['TOTP reset', lost('AdminDeleteSoftwareToken')],
  ['sign-out everywhere', lost('AdminUserGlobalSignOut')],
  ['sign-out everywhere', tableWrite('CUT_OFF')],
  ['reset', lost('ConfirmForgotPassword')],
  ['reset', refused('AdminUserGlobalSignOut')],
  ['reset', tableWrite('CUT_OFF')],
  ['password change', lost('ChangePassword')],
  ['password change', tableWrite('CUT_OFF')],
  ['disabling', tableWrite('CUT_OFF')],
  ['deletion', { service: 'dynamodb', kind: 'refused', operation: 'UpdateItem', containing: 'CHORE' }],
  ['deletion', lost('AdminDeleteUser')],
  ['deletion', tableWrite('CUT_OFF')],
])('%s that is cut off by %j says so, and a retry finishes it', async (name, fault) => {
  const person = await newPerson(stack);
  const browser = await signedIn(person);
  const stolen = browser.copy();
  const request = await REQUESTS[name](person, browser);
  expect(outcome(await during(stack, fault, request))).toBe('503 unavailable');
  expect((await request()).status).toBeLessThan(300);
  expect(outcome(await stolen.send('GET /strict'))).toBe('401 invalid_token');
  expect(outcome(await stolen.send('POST /auth/refresh'))).toBe('401 no_session');
});

test('when nobody retries, the work is finished without the caller', async () => {
  // Each fault strikes one person's request, and as often as that tries: DynamoDB's client tries twice.
  const cognito =
    (kind, operation) =>
    ({ username }) => ({ ...kind(operation), containing: username, times: 1 });
  const table =
    (operation, after = 0) =>
    ({ id }) => ({ service: 'dynamodb', kind: 'refused', operation, containing: id, after, times: 2 });
  const CASES = [
    ['reset', cognito(lost, 'ConfirmForgotPassword')],
    ['reset', cognito(refused, 'AdminUserGlobalSignOut')],
    // The trigger's own write, and the one after it.
    ['reset', table('UpdateItem', 1)],
    ['reset', table('UpdateItem', 2)],
    ['reset', table('PutItem')],
    ['password change', (_, { token }) => ({ ...lost('ChangePassword'), containing: token, times: 1 })],
    ['sign-out everywhere', table('PutItem')],
    ['disabling', cognito(lost, 'AdminDisableUser')],
    ['deletion', cognito(refused, 'AdminDeleteUser')],
    ['deletion', table('PutItem')],
    ['recovery', cognito(refused, 'AdminSetUserMFAPreference')],
  ];
  const cutOff = await Promise.all(
    CASES.map(async ([name, faultFor]) => {
      const person = await newPerson(stack);
      const browser = await signedIn(person);
      const request = await REQUESTS[name](person, browser);
      await control(stack, 'POST /faults', faultFor(person, browser));
      expect(outcome(await request()), name).toBe('503 unavailable');
      return { name, person, browser };
    }),
  );

  const [{ browser: linked, user }, holder, taker] = [
    await withGoogle(newApplicant()),
    await newPerson(stack),
    await newPerson(stack),
  ];
  for (const [browser, { email }] of [
    [linked, newApplicant()],
    [await signedIn(taker), holder],
  ]) {
    const request = await beginEmailChange(browser, email);
    await control(stack, 'POST /faults', { ...lost('VerifyUserAttribute'), containing: browser.token, times: 1 });
    expect(outcome(await request())).toBe('503 unavailable');
  }

  // A stranger's guess is cut off too, and must cost its victim nothing. Nor may one cancel what is owed.
  const victim = await newPerson(stack);
  const bystander = await signedIn(victim);
  await control(stack, 'POST /faults', cognito(lost, 'ConfirmForgotPassword')(victim));
  const guess = async ({ username }) =>
    outcome(await post('reset-password', { username, code: '000000', password: 'only a guess' }));
  expect([await guess(victim), await guess(cutOff[0].person)]).toEqual(['503 unavailable', '400 invalid_code']);

  await settle(stack);
  for (const { name, person, browser } of cutOff) {
    expect(await standing(browser), name).toEqual(ENDED);
    if (name === 'deletion') await expect(attributesOf(person)).rejects.toThrow('does not exist');
    if (name === 'recovery') await signedIn(person);
  }
  expect((await linked.send('GET /auth/user')).body).toMatchObject({ id: user.id, google: false });
  for (const person of [holder, taker])
    expect(await attributesOf(person)).toMatchObject({ email: person.email, email_verified: 'true' });
  expect(await standing(bystander)).toEqual(ALIVE);
  expect(await control(stack, 'GET /dead-letters')).toEqual([]);
});

test('a sign-in that cannot be listed is granted all the same, and listed at its next refresh', async () => {
  const person = await newPerson(stack);
  const browser = await during(stack, tableWrite('SESSION'), () => signedIn(person));
  expect((await browser.send('GET /auth/sessions')).body.sessions).toEqual([]);
  await browser.send('POST /auth/refresh');
  expect((await browser.send('GET /auth/sessions')).body.sessions).toMatchObject([{ current: true }]);
});

test.each(['CodeDeliveryFailureException', 'LimitExceededException'])(
  'mail that fails with %s is counted for the alarm, and shows to nobody who could learn from it',
  async (error) => {
    const [person, waiting, late] = [await newPerson(stack), newApplicant(), newApplicant()];
    await post('signup', waiting);
    for (const { email: to } of [person, waiting, late])
      await fetch(`${stack.endpoints.cognito}/local/fail-mail?${new URLSearchParams({ to, error })}`, {
        method: 'POST',
      });
    const replies = [
      await post('forgot-password', person),
      await post('resend', waiting),
      await post('signup', late),
      await post('signin', { ...person, method: 'email' }),
    ];
    expect(replies.map(outcome)).toEqual([204, 204, '503 unavailable', 200]);
    const reports = () =>
      readFileSync(stack.logFile, 'utf8')
        .split('\n')
        .filter((line) => line.includes('Mail could not be sent') && line.includes(error));
    await expect.poll(reports).toHaveLength(4);
  },
);

test('a refresh that cannot check revocation gives no token, and keeps the session past the grace period', async () => {
  const person = await newPerson(stack);
  const browser = await signedIn(person);
  const fault = { service: 'dynamodb', kind: 'refused', operation: 'BatchGetItem' };
  const failed = await during(stack, fault, () => browser.send('POST /auth/refresh'));
  expect([outcome(failed), failed.body.token]).toEqual(['503 unavailable', undefined]);
  await passTime(person.username, 60);
  expect(outcome(await browser.send('POST /auth/refresh'))).toBe(200);
});

test("a stranger cannot pick up someone's unfinished reset", async () => {
  const person = await newPerson(stack);
  const request = await REQUESTS.reset(person);
  await during(stack, refused('AdminUserGlobalSignOut'), request);
  expect(outcome(await post('reset-password', { ...person, code: '000000', password: 'only a guess' }))).toBe(
    '400 invalid_code',
  );
  expect(outcome(await request())).toBe(204);
});

test('a retried deletion spares whoever has taken the name since', async () => {
  const person = await newPerson(stack);
  const remove = () => call(stack, 'DELETE /auth/user', { as: person });
  await during(stack, tableWrite('CUT_OFF'), remove);
  await post('signup', person);
  expect(outcome(await call(stack, 'GET /auth/user', { as: person }))).toBe('401 invalid_token');
  expect(outcome(await remove())).toBe(204);
  expect(await asAdmin('AdminGetUser', { Username: person.username })).toMatchObject({ UserStatus: 'UNCONFIRMED' });
});

test('a sign-up that failed after Cognito made the user blocks only strangers', async () => {
  const applicant = newApplicant();
  expect(outcome(await during(stack, lost('SignUp'), () => post('signup', applicant)))).toBe('503 unavailable');
  expect(outcome(await post('signup', { ...applicant, password }))).toBe('409 username_taken');
  expect(outcome(await post('signup', applicant))).toBe(201);
  expect(outcome(await post('confirm', { ...applicant, code: await lastCode(applicant.email) }))).toBe(204);
});

test.each(['AdminCreateUser', 'AdminSetUserPassword', 'AdminLinkProviderForUser'])(
  'a first Google sign-in that loses the reply to %s works the next time, with one account',
  async (operation) => {
    const [{ email }, browser] = [newApplicant(), openBrowser(stack)];
    const visit = () => visitGoogle(browser, { email });
    expect((await during(stack, lost(operation), visit)).error_description).toContain('briefly unavailable');
    expect(outcome(await browser.send('POST /auth/token', await visit()))).toBe(200);
    expect((await asAdmin('ListUsers', { Filter: `email = "${email}"` })).Users).toMatchObject([
      { UserStatus: 'CONFIRMED' },
    ]);
  },
);

test.each(['refused', 'throttled', 'malformed'])(
  'when Cognito is %s, nobody is told no, and nobody is told yes',
  async (kind) => {
    const person = await newPerson(stack);
    const browser = await signedIn(person);
    const callback = await visitGoogle(browser, { email: person.email, hd: 'example.com' });
    await control(stack, 'POST /faults', { service: 'cognito', kind });
    for (const path of ['signin', 'refresh', 'signout', 'resend', 'forgot-password', 'token']) {
      expect([path, outcome(await browser.send(`POST /auth/${path}`, { ...person, ...callback }))]).toEqual([
        path,
        '503 unavailable',
      ]);
    }
  },
);

test('with the keys out of reach, an organiser route answers 503 and serves nobody', async () => {
  const person = await newPerson(stack);
  await fetch(`${stack.endpoints.cognito}/local/rotate-keys`, { method: 'POST' });
  const as = await newPerson(stack, ['organisers']);
  await control(stack, 'POST /faults', { service: 'keys', kind: 'refused' });
  const disable = async () =>
    outcome(await call(stack, `PUT /organiser/users/${person.username}/access`, { as, body: { enabled: false } }));
  await expect.poll(disable).toBe('503 unavailable');
  expect(await asAdmin('AdminGetUser', { Username: person.username })).toMatchObject({ Enabled: true });
});
