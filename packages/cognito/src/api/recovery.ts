import * as v from 'valibot';
import { codeMismatch, invalidParameter, noSuchCombination, notAuthorized, wrongPassword } from '../errors.ts';
import { ConfirmationCode, Password, parse } from '../fields.ts';
import { isVerified } from '../pool/attributes.ts';
import { checkCode, sendCode } from '../pool/codes.ts';
import { decoyAddress } from '../pool/decoys.ts';
import { countAttempt } from '../pool/limits.ts';
import { deliveryTo } from '../pool/messages.ts';
import { migrate } from '../pool/migration.ts';
import { checkPolicy, hasPassword, setPassword } from '../pool/passwords.ts';
import type { Pool } from '../pool/pool.ts';
import type { User } from '../pool/records.ts';
import { about, callTrigger } from '../pool/triggers.ts';
import { recoveryContacts } from '../settings/pool.ts';
import { adminUserOperation, namedOperation, selfServiceOperation } from './operation.ts';

// As on AWS, a new password ends no session: that is left to the caller.

const notNow = (): Error => notAuthorized('User password cannot be reset in the current state.');

export const ForgotPassword = namedOperation({}, async (caller) => {
  const { pool, client, username } = caller;
  checkSelfService(pool);
  const user = pool.users.find(username) ?? (await migrate(caller, username));
  if (!user?.enabled) {
    if (!client.hidesUsers) throw noSuchCombination();
    return { CodeDeliveryDetails: deliveryTo(decoyAddress(pool, username)) };
  }
  const to = recoveryAddress(pool, user);
  countAttempt(pool.users, user, 'ForgotPassword');
  return { CodeDeliveryDetails: await sendCode(caller, 'ForgotPassword', user, 'reset', to) };
});

export const AdminResetUserPassword = adminUserOperation({}, async (caller) => {
  const { pool, user } = caller;
  checkSelfService(pool);
  if (!user.enabled) throw notAuthorized('User is disabled');
  if (user.status === 'UNCONFIRMED') throw notNow();
  await sendCode(caller, 'ForgotPassword', user, 'reset', recoveryAddress(pool, user));
  user.status = 'RESET_REQUIRED';
  pool.users.save(user);
});

export const ConfirmForgotPassword = namedOperation({ ConfirmationCode, Password }, async (caller, input) => {
  const { pool, client, username } = caller;
  checkPolicy(pool.settings, input.Password);
  const user = pool.users.find(username);
  if (!user?.enabled) throw client.hidesUsers ? codeMismatch() : noSuchCombination();
  countAttempt(pool.users, user, 'ConfirmForgotPassword');
  checkCode(user, 'reset', input.ConfirmationCode);
  setPassword(pool.settings, user, input.Password);
  if (user.status !== 'UNCONFIRMED') user.status = 'CONFIRMED';
  user.codes.reset = undefined;
  user.failures = undefined;
  pool.users.save(user);
  await callTrigger(caller, 'PostConfirmation_ConfirmForgotPassword', about(user));
});

export const ChangePassword = selfServiceOperation(
  { PreviousPassword: v.optional(Password), ProposedPassword: Password },
  ({ pool, user }, input) => {
    const isFirst = !user.password && user.status === 'CONFIRMED' && !input.PreviousPassword;
    const previous = isFirst ? undefined : parse({ PreviousPassword: Password }, input).PreviousPassword;
    countAttempt(pool.users, user, 'ChangePassword');
    if (previous && !hasPassword(pool.settings, user, previous)) throw wrongPassword();
    setPassword(pool.settings, user, input.ProposedPassword);
    pool.users.save(user);
  },
);

function checkSelfService({ settings }: Pool): void {
  if (recoveryContacts(settings).length === 0) throw notAuthorized('Contact administrator to reset password.');
}

/** Never where the user's MFA codes go. */
function recoveryAddress({ settings }: Pool, user: User): string {
  if (user.status === 'FORCE_CHANGE_PASSWORD' || user.status === 'EXTERNAL_PROVIDER') throw notNow();
  const forMfa = { email: 'EMAIL_OTP', phone_number: 'SMS_MFA' };
  const contact = recoveryContacts(settings).find(
    (name) => isVerified(user, name) && user.mfa.preferred !== forMfa[name],
  );
  const address = contact && user.attributes[contact];
  if (address) return address;
  throw invalidParameter('Cannot reset password for the user as there is no registered/verified email or phone_number');
}
