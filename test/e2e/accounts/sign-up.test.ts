import { parseSetCookie } from 'cookie';
import { expect, inject, test } from 'vitest';
import { newPerson, PASSWORD, uniqueName } from '../../support/people.ts';
import { newApplicant, openBrowser, outcome, stepsOn } from './browser.ts';

const stack = inject('stack');
const { post, mailTo, lastCode, passTime } = stepsOn(stack);
const confirm = async ({ username, email }, code?) =>
  outcome(await post('confirm', { username, code: code ?? (await lastCode(email)) }));
const otherThan = (code) => (code === '000000' ? '000001' : '000000');

test('a person signs up, confirms and signs in, however they type their name', async () => {
  const username = uniqueName('zoë');
  const { email } = newApplicant();
  const typed = { username: ` ${username.toUpperCase()} `, email: ` ${email.toUpperCase()}`, password: PASSWORD };
  expect(await post('signup', typed)).toMatchObject({ status: 201, body: { username } });
  expect(outcome(await post('signin', typed))).toBe('403 not_confirmed');
  expect(await confirm({ username, email })).toBe(204);

  const browser = openBrowser(stack);
  const { body, headers } = await browser.send('POST /auth/signin', { username: typed.email, password: PASSWORD });
  const user = { id: expect.any(String), username, email, groups: [] };
  expect(body).toEqual({ token: expect.any(String), expiresIn: 900, user });
  expect(Object.fromEntries(headers)).toMatchObject({
    'content-type': 'application/json',
    'cache-control': 'no-store',
  });
  expect(parseSetCookie(headers.get('set-cookie'))).toMatchObject({
    httpOnly: true,
    sameSite: 'strict',
    path: '/auth',
  });
  expect((await browser.send('GET /strict')).body).toEqual({ userId: body.user.id });
  expect((await browser.send('GET /auth/user')).body).toEqual({ ...user, mfa: false });
  expect(outcome(await post('signin', { username, password: PASSWORD.toUpperCase() }))).toBe('401 invalid_credentials');
});

test.each([
  [{ username: undefined, email: 7, password: 'short' }, ['username', 'email', 'password']],
  [
    { username: 'two words', email: 'nobody@home', password: ' begins with a space' },
    ['username', 'email', 'password'],
  ],
  [{ username: 'a@example.com' }, ['username']],
  [{ username: '.' }, ['username']],
  [{ username: ' .. ' }, ['username']],
  [{ username: 'zero\u200bwidth' }, ['username']],
  [{ password: 'x'.repeat(257) }, ['password']],
])('%j is refused by field', async (change, names) => {
  const { status, body } = await post('signup', { ...newApplicant(), ...change });
  expect([status, body.detail, body.errors.map(({ name }) => name)]).toEqual([400, 'Invalid request body', names]);
});

test('a username goes to one of those who ask at once, and stays theirs', async () => {
  const applicant = newApplicant();
  const replies = await Promise.all(Array.from({ length: 5 }, () => post('signup', applicant)));
  expect(replies.map(outcome).sort()).toEqual([201, ...Array(4).fill('409 username_taken')]);
  expect(outcome(await post('signup', { ...applicant, password: 'another password' }))).toBe('409 username_taken');
  expect(await confirm(applicant)).toBe(204);
});

test('a wrong or stale code is refused, and a new one can be had', async () => {
  const applicant = newApplicant();
  await post('signup', applicant);
  expect(await confirm(applicant, otherThan(await lastCode(applicant.email)))).toBe('400 invalid_code');
  await passTime(applicant.username, 25 * 3600);
  expect(await confirm(applicant)).toBe('400 invalid_code');
  expect(outcome(await post('resend', applicant))).toBe(204);
  expect(await confirm(applicant)).toBe(204);
});

test('an email in use shows only to whoever reads its mail, and frees the username', async () => {
  const applicant = { ...newApplicant(), email: (await newPerson(stack)).email };
  expect(outcome(await post('signup', applicant))).toBe(201);
  expect(await confirm(applicant, otherThan(await lastCode(applicant.email)))).toBe('400 invalid_code');
  expect(await confirm(applicant)).toBe('409 email_in_use');
  expect(outcome(await post('signup', newApplicant(applicant.username)))).toBe(201);
});

test.each([
  ['signin', '401 invalid_credentials', 5],
  ['confirm', '400 invalid_code', 15],
  ['resend', 204, 5],
  ['forgot-password', 204, 5],
  ['reset-password', '400 invalid_code', 15],
])("%s never tells who has an account, even past Cognito's limits", async (path, expected, limit) => {
  const waiting = newApplicant();
  await post('signup', waiting);
  const names = [(await newPerson(stack)).email, waiting.email, waiting.username, 'nobody@example.com', 'no body'];
  const answers = new Map();
  for (let round = 0; round <= limit; round++) {
    const replies = await Promise.all(
      names.map((username) => post(path, { username, password: 'not the password', code: '000000' })),
    );
    for (const reply of replies) answers.set(reply.text, outcome(reply));
  }
  expect([...answers.values()]).toEqual([expected]);
  expect(await mailTo('nobody@example.com')).toEqual([]);
});

test('a locked-out account gets the ordinary 401 for the right password too', async () => {
  const person = await newPerson(stack);
  for (let failures = 0; failures < 14; failures++) {
    await passTime(person.username, 300);
    await post('signin', { ...person, password: 'wrong' });
  }
  expect(outcome(await post('signin', person))).toBe('401 invalid_credentials');
  await passTime(person.username, 900);
  expect(outcome(await post('signin', person))).toBe(200);
});
