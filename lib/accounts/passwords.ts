import {
  ChangePasswordCommand,
  ConfirmForgotPasswordCommand,
  ForgotPasswordCommand,
} from '@aws-sdk/client-cognito-identity-provider';
import type { WebPool } from './cognito.ts';
import { explain } from './errors.ts';

/** None of these ends a session: see `replacePassword`. */
export interface Passwords {
  /** Resolves alike whether or not there is such a user. */
  mailResetCode(username: string): Promise<void>;
  reset(username: string, code: string, password: string): Promise<void>;
  change(accessToken: string, currentPassword: string, password: string): Promise<void>;
}

export const createPasswords = ({ client, clientId: ClientId }: WebPool): Passwords => ({
  async mailResetCode(Username) {
    await client.send(new ForgotPasswordCommand({ ClientId, Username })).catch(explain('mailCode'));
  },

  async reset(Username, ConfirmationCode, Password) {
    const command = new ConfirmForgotPasswordCommand({ ClientId, Username, ConfirmationCode, Password });
    await client.send(command).catch(explain('resetPassword'));
  },

  async change(AccessToken, PreviousPassword, ProposedPassword) {
    const command = new ChangePasswordCommand({ AccessToken, PreviousPassword, ProposedPassword });
    await client.send(command).catch(explain('changePassword'));
  },
});
