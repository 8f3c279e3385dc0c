import {
  AdminCreateUserCommand,
  type AttributeType,
  ConfirmSignUpCommand,
  ResendConfirmationCodeCommand,
  SignUpCommand,
} from '@aws-sdk/client-cognito-identity-provider';
import type { WebPool } from './cognito.ts';
import { explain } from './errors.ts';

export interface Applicant {
  username: string;
  email: string;
  password: string;
}

export interface Registration {
  signUp(applicant: Applicant): Promise<void>;
  confirm(username: string, code: string): Promise<void>;
  /** Resolves alike whether or not there is such a user. */
  resendCode(username: string): Promise<void>;
  /** Mails a temporary password; with `again`, a fresh one to someone who was invited before. */
  invite(invitee: Omit<Applicant, 'password'>, options: { again: boolean }): Promise<void>;
}

export const verifiedEmail = (email: string): AttributeType[] => [
  { Name: 'email', Value: email },
  { Name: 'email_verified', Value: 'true' },
];

export const createRegistration = ({ client, id: UserPoolId, clientId: ClientId }: WebPool): Registration => ({
  async signUp({ username: Username, email, password: Password }) {
    const UserAttributes = [{ Name: 'email', Value: email }];
    await client.send(new SignUpCommand({ ClientId, Username, Password, UserAttributes })).catch(explain('createUser'));
  },

  async confirm(Username, ConfirmationCode) {
    await client.send(new ConfirmSignUpCommand({ ClientId, Username, ConfirmationCode })).catch(explain('confirm'));
  },

  async resendCode(Username) {
    await client.send(new ResendConfirmationCodeCommand({ ClientId, Username })).catch(explain('mailCode'));
  },

  async invite({ username: Username, email }, { again }) {
    const command = new AdminCreateUserCommand({
      UserPoolId,
      Username,
      DesiredDeliveryMediums: ['EMAIL'],
      // The address counts as verified, since nobody can use the account without the password that is mailed to it.
      ...(again ? { MessageAction: 'RESEND' } : { UserAttributes: verifiedEmail(email) }),
    });
    await client.send(command).catch(explain('createUser'));
  },
});
