import { expect } from 'vitest';
import { stepsOn } from '../e2e/accounts/browser.ts';
import { call } from '../support/api.ts';
import { newPerson, PASSWORD, signIn, uniqueName } from '../support/people.ts';
import { lastCode, passTime, signInAnew, stack, test } from './support/fixtures.ts';
import { focusIsOn } from './support/screen.ts';

const { asAdmin, mailTo, signedIn, enableTotp } = stepsOn(stack);

const SEARCH = 'Start of a username or email';
const EIGHT_DAYS = 8 * 24 * 3600;

test('an organiser invites a guest, finds them, disables them and lets them back', async ({ visit }) => {
  const username = uniqueName('guest');
  const email = `${username}@example.com`;
  const [organiser, guest] = [await visit(), await visit()];
  const people = organiser.page.getByRole('list', { name: 'People' }).getByRole('listitem');

  await signInAnew(organiser, 'nowhere', ['organisers']);
  await organiser.follow('Organise');
  await organiser.isOn('People');
  await organiser.press('Invite');
  await organiser.inspect('organiser-inviting');
  await organiser.submit({ Username: username, Email: email }, 'Send invitation');
  await organiser.sees(`An invitation is on its way to ${email}.`);
  await people.filter({ hasText: email }).getByText('Invited').waitFor();
  await expect.poll(() => organiser.field(SEARCH).inputValue()).toBe(username);
  await passTime(username, EIGHT_DAYS);
  await organiser.press('Search');
  await people.filter({ hasText: email }).getByText('Invitation lapsed').waitFor();
  await organiser.press('Invite again');
  await organiser.sees('A new invitation is on its way');
  await people.filter({ hasText: email }).getByText('Invited').waitFor();

  const [invitation, first] = await mailTo(email);
  expect(invitation.code).not.toBe(first.code);
  await guest.page.goto(/http:[^\s"<]+\/app\/invitation/.exec(invitation.text)[0]);
  await guest.inspect('invitation');
  await guest.submit(
    { 'Username or email': username, 'Temporary password': `${await lastCode(email)} ` },
    'Accept the invitation',
  );
  await guest.isOn('Welcome');
  await guest.inspect('invitation-password');
  await guest.submit({ 'New password': PASSWORD }, 'Set password');
  await guest.link('Account').waitFor();
  await guest.open('organiser');
  await guest.isOn('Organisers only');
  await guest.inspect('organisers-only');
  expect(await guest.link('Organise').count()).toBe(0);

  const session = await signIn(stack, username);
  await organiser.submit({ [SEARCH]: 'nobody "at" all' }, 'Search');
  await organiser.sees('Nobody matches that.');
  await organiser.field(SEARCH).fill(email.slice(0, -4).toUpperCase());
  await organiser.field(SEARCH).press('Enter');
  await organiser.press('Disable');
  await organiser.press('Disable them');
  await organiser.sees(`${username} is now disabled.`);
  await organiser.inspect('organiser-person');
  expect((await call(stack, 'GET /strict', { as: session })).status).toBe(401);

  await organiser.press('Enable');
  await organiser.sees(`${username} is now enabled.`);
  expect((await call(stack, 'GET /strict', { as: await signIn(stack, username) })).status).toBe(200);
});

test("a link leads to one person, whose lost authenticator is reset, and then to everyone's pages", async ({
  visit,
}) => {
  const person = await newPerson(stack);
  await enableTotp(await signedIn(person));
  const organiser = await visit();
  await signInAnew(organiser, `organiser?id=${person.id}`, ['organisers']);
  await organiser.press('Reset two-step');
  await organiser.inspect('organiser-resetting');
  await organiser.press('Turn it off');
  await organiser.sees(`Two-step sign-in is off for ${person.username}.`);
  await expect(signIn(stack, person.username)).resolves.toHaveProperty('token');

  // More than a page, whoever else is in the pool.
  await Promise.all(
    Array.from({ length: 50 }, () => uniqueName()).map((Username) => {
      const UserAttributes = [{ Name: 'email', Value: `${Username}@example.com` }];
      return asAdmin('AdminCreateUser', { Username, UserAttributes, MessageAction: 'SUPPRESS' });
    }),
  );
  await organiser.follow('Show everyone');
  const people = organiser.page.getByRole('list', { name: 'People' }).locator('summary');
  await organiser.button('Show more').waitFor();
  await organiser.inspect('organiser');
  const shown = await people.count();
  await organiser.press('Show more');
  await focusIsOn(people.nth(shown));
});

test('an invitation to an address that has an account points at that field', async ({ visit }) => {
  const { email } = await newPerson(stack);
  const organiser = await visit();
  await signInAnew(organiser, 'organiser', ['organisers']);
  await organiser.press('Invite');
  await organiser.submit({ Username: uniqueName('guest'), Email: email }, 'Send invitation');
  expect(await organiser.errorBeside('Email')).toBe('This email address already belongs to an account.');
  await organiser.expectFailure('/organiser/invites', 409);
  await focusIsOn(organiser.field('Email'));
});
