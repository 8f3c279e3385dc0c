import { codeExpired, invalidParameter, noSuchCombination, notAuthorized } from '../errors.ts';
import { AttributeList, ConfirmationCode, Flag, OptionalPassword, Password, parse } from '../fields.ts';
import { CONTACTS, checkReachable, checkRequired, fromList, readAttributes, verified } from '../pool/attributes.ts';
import { sendCode } from '../pool/codes.ts';
import { decoyAddress } from '../pool/decoys.ts';
import { countAttempt } from '../pool/limits.ts';
import { deliveryTo } from '../pool/messages.ts';
import { draftUser, withUnverifiedContacts } from '../pool/newcomers.ts';
import { checkPolicy, setPassword } from '../pool/passwords.ts';
import type { Pool } from '../pool/pool.ts';
import type { User } from '../pool/records.ts';
import { checkUnconfirmed, confirm, confirmByCode, preSignUp } from '../pool/registration.ts';
import { isPasswordless } from '../settings/pool.ts';
import { inventHandle, openChallenge } from '../sign-in/challenge.ts';
import { adminUserOperation, namedOperation, signUpOperation } from './operation.ts';

export const SignUp = signUpOperation(
  { Password: OptionalPassword, UserAttributes: AttributeList, ValidationData: AttributeList },
  async (caller, input) => {
    const { pool, client, username } = caller;
    const { settings, users } = pool;
    if (settings.AdminCreateUserConfig.AllowAdminCreateUserOnly)
      throw notAuthorized('SignUp is not permitted for this user pool');
    const password = isPasswordless(settings) ? input.Password : parse({ Password }, input).Password;
    if (password) checkPolicy(settings, password);
    const user = draftUser(
      pool,
      username,
      'UNCONFIRMED',
      readAttributes(settings, fromList(input.UserAttributes), client),
    );
    checkRequired(settings, user.attributes);
    if (user.attributes.preferred_username && settings.AliasAttributes?.includes('preferred_username')) {
      throw invalidParameter(
        'Preferred username cannot be provided for unconfirmed account, since user pool is configured for preferred username alias',
      );
    }
    if (!password) checkReachable(user);

    const verdict = await preSignUp(caller, 'SignUp', user, fromList(input.ValidationData));
    user.attributes = withUnverifiedContacts(user.attributes);
    for (const [contact, isVouchedFor] of [
      ['email', verdict.autoVerifyEmail],
      ['phone_number', verdict.autoVerifyPhone],
    ] as const) {
      const address = user.attributes[contact];
      if (isVouchedFor && !address)
        throw invalidParameter(`The PreSignUp trigger verified a ${contact}, but none was given.`);
      if (isVouchedFor && address) Object.assign(user.attributes, verified(contact, address));
    }
    if (password) setPassword(settings, user, password);
    users.add(user, true);

    // As on AWS, the user stays if the message cannot be sent.
    if (verdict.autoConfirmUser) await confirm(caller, user);
    const to = verdict.autoConfirmUser ? undefined : addressToVerify(pool, user);
    return {
      UserSub: user.sub,
      UserConfirmed: verdict.autoConfirmUser === true,
      CodeDeliveryDetails: to && (await sendCode(caller, 'SignUp', user, 'signUp', to)),
      // It proves nothing, and ConfirmSignUp does as well without it.
      Session: client.authFlows.includes('USER_AUTH') ? inventHandle() : undefined,
    };
  },
);

export const ConfirmSignUp = namedOperation({ ConfirmationCode, ForceAliasCreation: Flag }, async (caller, input) => {
  const { pool, client, username } = caller;
  const user = pool.users.find(username);
  if (!user?.enabled) throw client.hidesUsers ? codeExpired() : noSuchCombination();
  const contact = await confirmByCode(caller, user, input.ConfirmationCode, input.ForceAliasCreation);
  if (!client.authFlows.includes('USER_AUTH')) return {};
  const choices = [contact === 'email' ? 'EMAIL_OTP' : 'SMS_OTP'];
  return { Session: openChallenge({ ...caller, user, trail: { typed: username } }, 'SIGNED_UP', { choices }) };
});

/** Leaves the email unverified, as on AWS. */
export const AdminConfirmSignUp = adminUserOperation({}, (caller) => {
  checkUnconfirmed(caller.user);
  return confirm(caller, caller.user);
});

export const ResendConfirmationCode = namedOperation({}, async (caller) => {
  const { pool, client, username } = caller;
  const user = pool.users.find(username);
  if (!user?.enabled) {
    if (!client.hidesUsers) throw noSuchCombination();
    return { CodeDeliveryDetails: deliveryTo(decoyAddress(pool, username)) };
  }
  if (user.status !== 'UNCONFIRMED') throw invalidParameter('User is already confirmed.');
  const to = addressToVerify(pool, user);
  if (!to) throw invalidParameter('Cannot resend codes. Auto verification not turned on.');
  countAttempt(pool.users, user, 'ResendConfirmationCode');
  return { CodeDeliveryDetails: await sendCode(caller, 'ResendCode', user, 'signUp', to) };
});

/** Of a user's two, Cognito verifies the phone number alone. */
const addressToVerify = ({ settings }: Pool, { attributes }: User): string | undefined =>
  CONTACTS.map((contact) => settings.AutoVerifiedAttributes?.includes(contact) && attributes[contact]).find(Boolean) ||
  undefined;
