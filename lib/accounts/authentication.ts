import {
  GetTokensFromRefreshTokenCommand,
  InitiateAuthCommand,
  type InitiateAuthResponse,
  RespondToAuthChallengeCommand,
  RevokeTokenCommand,
} from '@aws-sdk/client-cognito-identity-provider';
import type { WebPool } from './cognito.ts';
import { explain } from './errors.ts';
import { CHALLENGES, type Challenge, type Session, sessionOf } from './session.ts';

export interface Authentication {
  signIn(username: string, password: string): Promise<Session | Challenge>;
  /** `answer` is the new password or the code, whichever the challenge asks for. */
  respond(challenge: Challenge, answer: string): Promise<Session | Challenge>;
  refresh(refreshToken: string): Promise<Session>;
  /** A token that is not one, or is dead already, counts as revoked. */
  revoke(refreshToken: string): Promise<void>;
}

const ANSWER_FIELD = { NEW_PASSWORD_REQUIRED: 'NEW_PASSWORD', SOFTWARE_TOKEN_MFA: 'SOFTWARE_TOKEN_MFA_CODE' };

export const createAuthentication = ({ client, clientId: ClientId }: WebPool): Authentication => ({
  async signIn(USERNAME, PASSWORD) {
    const command = new InitiateAuthCommand({
      ClientId,
      AuthFlow: 'USER_PASSWORD_AUTH',
      AuthParameters: { USERNAME, PASSWORD },
    });
    return stepOf(USERNAME, await client.send(command).catch(explain('signIn')));
  },

  async respond({ challenge, session, username }, answer) {
    const command = new RespondToAuthChallengeCommand({
      ClientId,
      ChallengeName: challenge,
      Session: session,
      ChallengeResponses: { USERNAME: username, [ANSWER_FIELD[challenge]]: answer },
    });
    return stepOf(username, await client.send(command).catch(explain('challenge')));
  },

  async refresh(RefreshToken) {
    const command = new GetTokensFromRefreshTokenCommand({ ClientId, RefreshToken });
    return sessionOf((await client.send(command).catch(explain('refresh')))?.AuthenticationResult);
  },

  async revoke(Token) {
    await client.send(new RevokeTokenCommand({ ClientId, Token })).catch(explain('revoke'));
  },
});

function stepOf(typedName: string, response: InitiateAuthResponse = {}): Session | Challenge {
  const { ChallengeName, Session: session, ChallengeParameters, AuthenticationResult } = response;
  if (!ChallengeName) return sessionOf(AuthenticationResult);
  const challenge = CHALLENGES.find((name) => name === ChallengeName);
  if (!challenge || !session) throw new Error(`The pool asks for ${ChallengeName}, which this API cannot answer.`);
  // An answer must name the true username, even where the sign-in began with the email.
  return { challenge, session, username: ChallengeParameters?.USER_ID_FOR_SRP ?? typedName };
}
