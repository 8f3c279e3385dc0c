import { readFile } from 'node:fs/promises';
import { expect } from 'vitest';
import { totpCode } from '#cognito';
import { PASSWORD, signIn } from '../../support/people.ts';
import { passTime, signInAnew, stack, test } from '../support/fixtures.ts';
import { seesQrCode } from '../support/qr-code.ts';
import { focusIsOn } from '../support/screen.ts';
import { backdateNextToken } from '../support/tokens.ts';
import type { Visitor } from '../support/visitor.ts';

const NEW_PASSWORD = 'another long password';

/** Presses "Set up", and gives what an authenticator app would then do. */
async function scan(visitor: Visitor, username: string) {
  await visitor.press('Set up');
  const uri = (await visitor.link('Open your authenticator app').getAttribute('href')) as string;
  const secret = new URL(uri).searchParams.get('secret') as string;
  // A code works once, so the pool is told that this person's next one is due.
  async function enterCode(action: string) {
    await passTime(username, 30);
    await visitor.submit({ 'Six-digit code': totpCode(secret) }, action);
  }
  return { uri, enterCode };
}

async function codesShown({ page }: Visitor) {
  const list = page.getByRole('list', { name: 'Recovery codes' });
  await list.waitFor();
  return list.getByRole('listitem').allTextContents();
}

test('an authenticator app is enrolled and asked for, and a recovery code stands in once it is lost', async ({
  visit,
}) => {
  const visitor = await visit();
  const { page } = visitor;
  const { username } = await signInAnew(visitor, 'account');
  const { uri, enterCode } = await scan(visitor, username);
  await seesQrCode(page, uri);
  await visitor.inspect('two-step-setup');

  await enterCode('Turn on');
  const codes = await codesShown(visitor);
  expect(codes).toHaveLength(10);
  await visitor.inspect('recovery-codes');
  const [download] = await Promise.all([page.waitForEvent('download'), visitor.follow('Download')]);
  const saved = await readFile(await download.path(), 'utf8');
  expect(saved).toContain(codes.join('\n'));
  await visitor.context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await visitor.press('Copy');
  await visitor.sees('The codes are copied.');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(saved);
  await visitor.press('I have saved them');
  await visitor.sees('On. You have 10 recovery codes');

  await visitor.press('Change password');
  await visitor.submit({ 'Current password': PASSWORD, 'New password': NEW_PASSWORD }, 'Save password');
  await visitor.sees('Your new password is set.');
  await enterCode('Verify');
  await visitor.sees('Your new password is saved.');

  await visitor.press('Sign out');
  await visitor.follow('Sign in');
  await visitor.signIn({ username, password: NEW_PASSWORD });
  await visitor.isOn('One more step');
  await visitor.inspect('two-step-code');
  await visitor.press('Lost your phone? Use a recovery code');
  await visitor.submit({ Password: NEW_PASSWORD, 'Recovery code': 'not-one-of-them' }, 'Recover my account');
  await visitor.sees('The password or the recovery code is wrong.');
  await visitor.expectFailure('/auth/recover', 401);
  await visitor.inspect('recovery');
  await visitor.submit({ 'Recovery code': ` ${codes[3].toUpperCase()} ` }, 'Recover my account');
  await visitor.link('Account').waitFor();
  await visitor.follow('Set it up again');
  await visitor.sees('Off. Add an authenticator app');
  await expect(signIn(stack, username, NEW_PASSWORD)).resolves.toHaveProperty('token');
});

test('codes that wait for a fresh sign-in can be had later, replaced, and the app turned off', async ({ visit }) => {
  const visitor = await visit();
  await backdateNextToken(visitor, 'auth_time');
  const { username } = await signInAnew(visitor, 'account');
  const { enterCode } = await scan(visitor, username);
  await enterCode('Turn on');
  await visitor.page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  await visitor.sees('On. You have no recovery codes');
  await visitor.expectFailure('/auth/recovery-codes', 401);
  await visitor.press('Dismiss');

  await visitor.press('Get recovery codes');
  await visitor.submit({ Password: PASSWORD }, 'Sign in');
  await visitor.expectFailure('/auth/recovery-codes', 401);
  await focusIsOn(visitor.field('Six-digit code'));
  await enterCode('Verify');
  const first = await codesShown(visitor);
  await visitor.press('I have saved them');
  await visitor.press('New recovery codes');
  await visitor.press('Replace them');
  expect(new Set([...first, ...(await codesShown(visitor))]).size).toBe(20);
  await visitor.press('I have saved them');

  await visitor.press('Turn off');
  await visitor.sees('Two-step sign-in is off.');
  await expect(signIn(stack, username)).resolves.toHaveProperty('token');
});
