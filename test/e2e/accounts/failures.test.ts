import { afterAll, afterEach, expect, test } from 'vitest';
import { addPie, call } from '../../support/api.ts';
import { newPerson } from '../../support/people.ts';
import { control, startStack } from '../../support/stack.ts';
import { newApplicant, openBrowser, outcome, stepsOn } from './browser.ts';

const stack = await startStack();
afterAll(() => stack.stop());
afterEach(() => control(stack, 'DELETE /faults'));

const { post, lastCode, signedIn, visitGoogle, asAdmin, passTime } = stepsOn(stack);
const password = 'a brand new password';

const lost = (operation) => ({ service: 'cognito', kind: 'lost', operation });
const refused = (operation) => ({ service: 'cognito', kind: 'refused', operation });
const tableWrite = (containing) => ({ service: 'dynamodb', kind: 'refused', operation: 'PutItem', containing });

async function during(fault, attempt) {
  await control(stack, 'POST /faults', fault);
  const reply = await attempt();
  await control(stack, 'DELETE /faults');
  return reply;
}

/** Each prepares a request that ends the person's sessions. */
const REQUESTS = {
  'sign-out': async (_, browser) => () => browser.send('POST /auth/signout'),
  'sign-out everywhere': async (_, browser) => () => browser.send('POST /auth/signout', { everywhere: true }),
  deletion: async (_, browser) => () => browser.send('DELETE /auth/user'),
  'password change': async (person, browser) => () =>
    browser.send('POST /auth/change-password', { currentPassword: person.password, password }),
  async reset({ username, email }) {
    await post('forgot-password', { username });
    const code = await lastCode(email);
    return () => post('reset-password', { username, code, password });
  },
  async disabling({ username }) {
    const as = await newPerson(stack, ['organisers']);
    return () => call(stack, `PUT /organiser/users/${username}/access`, { as, body: { enabled: false } });
  },
};

test.each([
  ['sign-out', lost('RevokeToken')],
  ['sign-out', tableWrite('ENDED')],
  ['sign-out everywhere', lost('AdminUserGlobalSignOut')],
  ['sign-out everywhere', tableWrite('CUT_OFF')],
  ['reset', lost('ConfirmForgotPassword')],
  ['reset', refused('AdminUserGlobalSignOut')],
  ['reset', tableWrite('CUT_OFF')],
  ['password change', lost('ChangePassword')],
  ['password change', tableWrite('CUT_OFF')],
  ['disabling', tableWrite('CUT_OFF')],
  ['deletion', { service: 'dynamodb', kind: 'refused', operation: 'UpdateItem', containing: 'PURGE' }],
  ['deletion', lost('AdminDeleteUser')],
  ['deletion', tableWrite('CUT_OFF')],
])('%s that is cut off by %j says so, and a retry finishes it', async (name, fault) => {
  const person = await newPerson(stack);
  const browser = await signedIn(person);
  const stolen = browser.copy();
  const request = await REQUESTS[name](person, browser);
  expect(outcome(await during(fault, request))).toBe('503 unavailable');
  expect((await request()).status).toBeLessThan(300);
  expect(outcome(await stolen.send('GET /strict'))).toBe('401 invalid_token');
  expect(outcome(await stolen.send('POST /auth/refresh'))).toBe('401 no_session');
});

test('a refresh that cannot check revocation gives no token, and keeps the session past the grace period', async () => {
  const person = await newPerson(stack);
  const browser = await signedIn(person);
  const fault = { service: 'dynamodb', kind: 'refused', operation: 'BatchGetItem' };
  const failed = await during(fault, () => browser.send('POST /auth/refresh'));
  expect([outcome(failed), failed.body.token]).toEqual(['503 unavailable', undefined]);
  await passTime(person.username, 60);
  expect(outcome(await browser.send('POST /auth/refresh'))).toBe(200);
});

test("a stranger cannot pick up someone's unfinished reset", async () => {
  const person = await newPerson(stack);
  const request = await REQUESTS.reset(person);
  await during(refused('AdminUserGlobalSignOut'), request);
  expect(outcome(await post('reset-password', { ...person, code: '000000', password: 'only a guess' }))).toBe(
    '400 invalid_code',
  );
  expect(outcome(await request())).toBe(204);
});

test('a retried deletion spares whoever has taken the name since', async () => {
  const person = await newPerson(stack);
  const remove = () => call(stack, 'DELETE /auth/user', { as: person });
  await during(tableWrite('CUT_OFF'), remove);
  await post('signup', person);
  expect(outcome(await call(stack, 'GET /auth/user', { as: person }))).toBe('401 invalid_token');
  expect(outcome(await remove())).toBe(204);
  expect(await asAdmin('AdminGetUser', { Username: person.username })).toMatchObject({ UserStatus: 'UNCONFIRMED' });
});

test('a sign-up that failed after Cognito made the user blocks only strangers', async () => {
  const applicant = newApplicant();
  expect(outcome(await during(lost('SignUp'), () => post('signup', applicant)))).toBe('503 unavailable');
  expect(outcome(await post('signup', { ...applicant, password }))).toBe('409 username_taken');
  expect(outcome(await post('signup', applicant))).toBe(201);
  expect(outcome(await post('confirm', { ...applicant, code: await lastCode(applicant.email) }))).toBe(204);
});

test.each(['AdminCreateUser', 'AdminSetUserPassword', 'AdminLinkProviderForUser'])(
  'a first Google sign-in that loses the reply to %s works the next time, with one account',
  async (operation) => {
    const [{ email }, browser] = [newApplicant(), openBrowser(stack)];
    const visit = () => visitGoogle(browser, { email });
    expect((await during(lost(operation), visit)).error_description).toContain('briefly unavailable');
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
    const callback = await visitGoogle(browser, { email: person.email });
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
  const pie = await addPie(stack, await newPerson(stack));
  await fetch(`${stack.endpoints.cognito}/local/rotate-keys`, { method: 'POST' });
  const as = await newPerson(stack, ['organisers']);
  await control(stack, 'POST /faults', { service: 'keys', kind: 'refused' });
  const remove = async () => outcome(await call(stack, `DELETE /organiser/pies/${pie.id}`, { as }));
  await expect.poll(remove).toBe('503 unavailable');
  expect(outcome(await call(stack, `GET /pies/${pie.id}`))).toBe(200);
});
