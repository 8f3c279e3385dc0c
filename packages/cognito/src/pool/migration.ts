import { userNotFound } from '../errors.ts';
import { Flag, listOf, oneOf, Strings, Text } from '../fields.ts';
import { AwsError } from '../wire/aws-json.ts';
import { contactByMedium, readAttributes } from './attributes.ts';
import type { ClientCaller } from './clients.ts';
import { send } from './messages.ts';
import { draftUser } from './newcomers.ts';
import { verifierOf } from './passwords.ts';
import type { Attributes, User } from './records.ts';
import { runTrigger, unrecognizable } from './triggers.ts';

const RESPONSE = {
  userAttributes: Strings,
  finalUserStatus: Text,
  messageAction: Text,
  desiredDeliveryMediums: listOf(oneOf('EMAIL', 'SMS')),
  forceAliasCreation: Flag,
  enableSMSMFA: Flag,
};

/** Asks the user migration trigger about a name that the pool lacks: with a password at sign-in, without at a reset. */
export async function migrate(
  caller: ClientCaller,
  typed: string,
  request: { password?: string; validationData?: Attributes } = {},
): Promise<User | undefined> {
  const { pool, client } = caller;
  const { password } = request;
  const event = {
    userName: typed,
    request,
    response: Object.fromEntries(Object.keys(RESPONSE).map((name) => [name, null])),
  };
  const source = `UserMigration_${password ? 'Authentication' : 'ForgotPassword'}` as const;
  const answer = await runTrigger(caller, source, event, RESPONSE).catch((error) => {
    // Throwing is how this trigger says that it does not know the user either.
    if (!(error instanceof AwsError && error.name === 'UserLambdaValidationException')) throw error;
    if (!client.hidesUsers) throw userNotFound(error.message);
  });
  if (!answer?.userAttributes) return undefined;

  const { username = typed, ...attributes } = answer.userAttributes;
  const status = password && answer.finalUserStatus === 'CONFIRMED' ? 'CONFIRMED' : 'RESET_REQUIRED';
  const user = draftUser(pool, username, status, readAttributes(pool.settings, attributes));
  const names = [username, ...(pool.settings.AliasAttributes ?? []).map((alias) => attributes[alias] ?? '')];
  if (!names.some((name) => pool.users.fold(name) === pool.users.fold(typed))) {
    throw unrecognizable('UserMigration must keep the name that was typed, as the username or as an alias');
  }
  // The old password is taken whatever the policy says.
  if (password) user.password = verifierOf(pool.settings, user, password);
  user.mfa.sms = answer.enableSMSMFA;
  pool.users.add(user, answer.forceAliasCreation);

  const mediums = answer.messageAction === 'SUPPRESS' ? [] : (answer.desiredDeliveryMediums ?? ['SMS']);
  const addresses = mediums.flatMap((medium) => user.attributes[contactByMedium(medium)] ?? []);
  if (addresses.length > 0) await send(caller, 'AdminCreateUser', user, addresses, '');
  return user;
}
