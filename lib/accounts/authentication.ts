import {
  type AuthFlowType,
  GetTokensFromRefreshTokenCommand,
  InitiateAuthCommand,
  type InitiateAuthResponse,
  RespondToAuthChallengeCommand,
  RevokeTokenCommand,
} from '@aws-sdk/client-cognito-identity-provider';
import { naming, type WebPool } from './cognito.ts';
import { explain } from './errors.ts';
import { reportUnsentMail } from './mail.ts';
import { CHALLENGES, type Challenge, type Session, sessionOf } from './session.ts';

export interface Authentication {
  signIn(username: string, password: string): Promise<Session | Challenge>;
  /** Begins a sign-in without a password. Absent when Cognito will not put that challenge to this user. */
  offer(username: string, challenge: 'EMAIL_OTP' | 'WEB_AUTHN'): Promise<Challenge | undefined>;
  /** Signs in with the proof that confirming a sign-up gave. Absent when Cognito wants more than that. */
  signInConfirmed(username: string, proof: string): Promise<Session | undefined>;
  /** `answer` is the new password, the code or the credential, whichever the challenge asks for. */
  respond(challenge: Challenge, answer: string): Promise<Session | Challenge>;
  refresh(refreshToken: string): Promise<Session>;
  /** A token that is absent, is not one, or is dead already, counts as revoked. */
  revoke(refreshToken: string | undefined): Promise<void>;
}

const ANSWER_FIELD = {
  NEW_PASSWORD_REQUIRED: 'NEW_PASSWORD',
  SOFTWARE_TOKEN_MFA: 'SOFTWARE_TOKEN_MFA_CODE',
  EMAIL_OTP: 'EMAIL_OTP_CODE',
  WEB_AUTHN: 'CREDENTIAL',
};

export function createAuthentication(pool: WebPool): Authentication {
  const { client, clientId: ClientId } = pool;

  async function about(USERNAME: string): Promise<Record<string, string>> {
    const { SecretHash } = await naming(pool, USERNAME);
    return { USERNAME, ...(SecretHash && { SECRET_HASH: SecretHash }) };
  }

  async function initiate(
    AuthFlow: AuthFlowType,
    username: string,
    parameters: object,
    Session?: string,
  ): Promise<InitiateAuthResponse> {
    const AuthParameters = { ...(await about(username)), ...parameters };
    return client.send(new InitiateAuthCommand({ ClientId, AuthFlow, AuthParameters, Session }));
  }

  return {
    signIn: async (username, PASSWORD) =>
      stepOf(username, await initiate('USER_PASSWORD_AUTH', username, { PASSWORD }).catch(explain('signIn'))),

    async offer(username, challenge) {
      const reply = await initiate('USER_AUTH', username, { PREFERRED_CHALLENGE: challenge })
        .catch(reportUnsentMail(pool))
        .catch(explain('offerMethod'));
      if (reply?.ChallengeName !== challenge || !reply.Session) return undefined;
      const options = reply.ChallengeParameters?.CREDENTIAL_REQUEST_OPTIONS;
      return { challenge, session: reply.Session, username, options: options && JSON.parse(options) };
    },

    async signInConfirmed(username, proof) {
      const reply = await initiate('USER_AUTH', username, {}, proof).catch(explain('offerMethod'));
      return reply?.AuthenticationResult && sessionOf(reply.AuthenticationResult);
    },

    async respond({ challenge, session, username }, answer) {
      const command = new RespondToAuthChallengeCommand({
        ClientId,
        ChallengeName: challenge,
        Session: session,
        ChallengeResponses: { ...(await about(username)), [ANSWER_FIELD[challenge]]: answer },
      });
      return stepOf(username, await client.send(command).catch(explain('challenge')));
    },

    async refresh(RefreshToken) {
      const ClientSecret = await pool.clientSecret();
      const command = new GetTokensFromRefreshTokenCommand({ ClientId, ClientSecret, RefreshToken });
      return sessionOf((await client.send(command).catch(explain('refresh')))?.AuthenticationResult);
    },

    async revoke(Token) {
      if (!Token) return;
      const ClientSecret = await pool.clientSecret();
      await client.send(new RevokeTokenCommand({ ClientId, ClientSecret, Token })).catch(explain('revoke'));
    },
  };
}

function stepOf(typedName: string, response: InitiateAuthResponse = {}): Session | Challenge {
  const { ChallengeName, Session: session, ChallengeParameters, AuthenticationResult } = response;
  if (!ChallengeName) return sessionOf(AuthenticationResult);
  const challenge = CHALLENGES.find((name) => name === ChallengeName);
  if (!challenge || !session) throw new Error(`The pool asks for ${ChallengeName}, which this API cannot answer.`);
  // An answer must name the true username, even where the sign-in began with the email.
  return { challenge, session, username: ChallengeParameters?.USER_ID_FOR_SRP ?? typedName };
}
