import * as v from 'valibot';
import { invalidParameter } from '../errors.ts';
import { AttributeList, Flag, type Input, listOf, OptionalPassword, oneOf, Password, Username } from '../fields.ts';
import {
  CONTACTS,
  checkReachable,
  checkRequired,
  contactByMedium,
  fromList,
  readAttributes,
} from '../pool/attributes.ts';
import { send } from '../pool/messages.ts';
import { draftUser } from '../pool/newcomers.ts';
import { inventPassword, setPassword, setTemporaryPassword } from '../pool/passwords.ts';
import type { Pool } from '../pool/pool.ts';
import type { User } from '../pool/records.ts';
import { preSignUp } from '../pool/registration.ts';
import { revokeAllSessions } from '../pool/sessions.ts';
import { isPasswordless } from '../settings/pool.ts';
import { AwsError } from '../wire/aws-json.ts';
import { adminOperation, adminUserOperation } from './operation.ts';
import { adminView, listedView } from './views.ts';

const INVITATION = {
  Username,
  UserAttributes: AttributeList,
  ValidationData: AttributeList,
  TemporaryPassword: OptionalPassword,
  MessageAction: v.optional(oneOf('RESEND', 'SUPPRESS')),
  DesiredDeliveryMediums: listOf(oneOf('SMS', 'EMAIL')),
  ForceAliasCreation: Flag,
};

export const AdminCreateUser = adminOperation(INVITATION, async (caller, input) => {
  const { pool } = caller;
  const { settings, users } = pool;
  const isNew = input.MessageAction !== 'RESEND';
  const given = fromList(input.UserAttributes);
  const user = isNew ? draftUser(pool, input.Username, 'CONFIRMED', given) : invitee(pool, input.Username);
  if (isNew) user.attributes = readAttributes(settings, user.attributes);
  const addresses = addressesOf(user, input);
  // Where codes can sign in, Cognito invents no password: the user has none, and is confirmed at once.
  const password = input.TemporaryPassword || (isNew && isPasswordless(settings) ? '' : inventPassword(settings));
  if (!password) checkRequired(settings, user.attributes);
  if (!password) checkReachable(user);

  if (password) setTemporaryPassword(settings, user, password);
  if (isNew) {
    await preSignUp(caller, 'AdminCreateUser', user, fromList(input.ValidationData));
    users.add(user, input.ForceAliasCreation);
  } else users.save(user);
  if (addresses.length > 0) await send(caller, 'AdminCreateUser', user, addresses, password);
  return { User: listedView(user) };
});

/** Unless told otherwise Cognito sends by SMS, and so sends nothing to a user with no phone. */
function addressesOf(
  { attributes }: User,
  { MessageAction, DesiredDeliveryMediums }: Input<typeof INVITATION>,
): string[] {
  const mediums = MessageAction === 'SUPPRESS' ? [] : DesiredDeliveryMediums;
  const desired = mediums?.map(contactByMedium);
  const isNeeded = (contact: 'email' | 'phone_number') =>
    desired?.includes(contact) || attributes[`${contact}_verified`] === 'true';
  const missing = CONTACTS.find((contact) => isNeeded(contact) && !attributes[contact]);
  if (missing) throw invalidParameter(`No ${missing} provided`);
  return (desired ?? ['phone_number']).flatMap((contact) => attributes[contact] || []);
}

function invitee(pool: Pool, username: string): User {
  const user = pool.users.get(username);
  if (user.status === 'FORCE_CHANGE_PASSWORD') return user;
  throw new AwsError(
    'UnsupportedUserStateException',
    `Resend not possible. ${user.username} status is not FORCE_CHANGE_PASSWORD.`,
  );
}

export const AdminGetUser = adminUserOperation({}, ({ user }) => adminView(user));

export const AdminDeleteUser = adminUserOperation({}, ({ pool, user }) => pool.users.delete(user));

export const AdminDisableUser = adminUserOperation({}, ({ pool, user }) => {
  user.enabled = false;
  pool.users.save(user);
  revokeAllSessions(pool, user);
});

export const AdminEnableUser = adminUserOperation({}, ({ pool, user }) => {
  user.enabled = true;
  pool.users.save(user);
});

export const AdminSetUserPassword = adminUserOperation({ Password, Permanent: Flag }, ({ pool, user }, input) => {
  (input.Permanent ? setPassword : setTemporaryPassword)(pool.settings, user, input.Password);
  if (input.Permanent) user.status = 'CONFIRMED';
  pool.users.save(user);
});
