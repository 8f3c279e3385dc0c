import { randomBytes } from 'node:crypto';
import {
  AdminCreateUserCommand,
  AdminDisableProviderForUserCommand,
  AdminLinkProviderForUserCommand,
  AdminSetUserPasswordCommand,
  ListUsersCommand,
  type ProviderUserIdentifierType,
} from '@aws-sdk/client-cognito-identity-provider';
import type { Pool } from '../cognito.ts';
import { explain } from '../errors.ts';
import { verifiedEmail } from '../registration.ts';

export interface GoogleLinks {
  link(username: string, googleId: string): Promise<void>;
  unlink(googleId: string): Promise<void>;
  /** Whether an account in use has this address, verified or not. */
  isClaimed(email: string): Promise<boolean>;
  /** Makes an account that cannot be used until it is activated. */
  createAccount(username: string, email: string): Promise<void>;
  /** Sets a password that nobody knows. Its owner can choose one through a reset. */
  activate(username: string): Promise<void>;
}

const googleUser = (googleId: string): ProviderUserIdentifierType => ({
  ProviderName: 'Google',
  ProviderAttributeName: 'Cognito_Subject',
  ProviderAttributeValue: googleId,
});

export const createGoogleLinks = ({ client, id: UserPoolId }: Pool): GoogleLinks => ({
  async link(username, googleId) {
    const DestinationUser = { ProviderName: 'Cognito', ProviderAttributeValue: username };
    await client.send(
      new AdminLinkProviderForUserCommand({ UserPoolId, DestinationUser, SourceUser: googleUser(googleId) }),
    );
  },

  async unlink(googleId) {
    await client
      .send(new AdminDisableProviderForUserCommand({ UserPoolId, User: googleUser(googleId) }))
      .catch(explain('administer'));
  },

  async isClaimed(email) {
    const Filter = `email = "${email.replace(/["\\]/g, '\\$&')}"`;
    const { Users = [] } = await client.send(new ListUsersCommand({ UserPoolId, Filter }));
    return Users.some(({ UserStatus }) => UserStatus !== 'UNCONFIRMED');
  },

  async createAccount(Username, email) {
    await client.send(
      new AdminCreateUserCommand({
        UserPoolId,
        Username,
        UserAttributes: verifiedEmail(email),
        MessageAction: 'SUPPRESS',
      }),
    );
  },

  async activate(Username) {
    // The prefix meets any character-class rule that the pool may be given.
    const Password = `Aa1-${randomBytes(32).toString('base64url')}`;
    await client.send(new AdminSetUserPasswordCommand({ UserPoolId, Username, Password, Permanent: true }));
  },
});
