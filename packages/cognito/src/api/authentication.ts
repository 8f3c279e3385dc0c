import * as v from 'valibot';
import { invalidParameter } from '../errors.ts';
import { type Input, oneOf, Session } from '../fields.ts';
import { type ClientCaller, checkSecretHash } from '../pool/clients.ts';
import type { ChallengeName } from '../pool/records.ts';
import { refreshSession, sessionOfRefreshToken, startSession } from '../pool/sessions.ts';
import { modernFlowName } from '../settings/client.ts';
import { type Given, type Next, required, type SignIn } from '../sign-in/challenge.ts';
import { admit, JUDGES, respond } from '../sign-in/respond.ts';
import { FLOWS, resumeSignUp, startSignIn } from '../sign-in/start.ts';
import { adminClientOperation, clientOperation } from './operation.ts';

const Parameters = v.optional(v.record(v.string(), v.string()), {});

const START = {
  AuthFlow: oneOf(...Object.keys(FLOWS), 'ADMIN_NO_SRP_AUTH', 'REFRESH_TOKEN_AUTH', 'REFRESH_TOKEN'),
  AuthParameters: Parameters,
  Session,
};

const ANSWER = {
  ChallengeName: oneOf(...(Object.keys(JUDGES) as ChallengeName[]), 'EMAIL_MFA'),
  ChallengeResponses: Parameters,
  Session,
};

export const InitiateAuth = clientOperation(START, (caller, input) =>
  initiate(caller, input, 'ADMIN_USER_PASSWORD_AUTH'),
);

export const AdminInitiateAuth = adminClientOperation(START, (caller, input) =>
  initiate(caller, input, 'USER_PASSWORD_AUTH'),
);

export const RespondToAuthChallenge = clientOperation(ANSWER, answer);

export const AdminRespondToAuthChallenge = adminClientOperation(ANSWER, answer);

async function initiate(
  caller: ClientCaller,
  input: Input<typeof START>,
  otherOperationsFlow: string,
): Promise<object> {
  const { client } = caller;
  const given = input.AuthParameters;
  const name = modernFlowName(input.AuthFlow);
  if (name === otherOperationsFlow) throw invalidParameter('Initiate Auth method not supported');
  const isRefresh = name === 'REFRESH_TOKEN_AUTH';
  if (!client.authFlows.includes(name) || (isRefresh && client.rotationGrace !== undefined)) {
    throw invalidParameter(`${name} flow not enabled for this client`);
  }
  if (isRefresh) return refresh(caller, given);
  if (client.secrets.length > 0) checkSecretHash(client, required(given, 'USERNAME'), given.SECRET_HASH);
  const signedUp = name === 'USER_AUTH' && resumeSignUp(caller, input.Session ?? '');
  return reply(signedUp ? [signedUp, undefined] : await startSignIn(caller, FLOWS[name as keyof typeof FLOWS], given));
}

async function answer(caller: ClientCaller, input: Input<typeof ANSWER>): Promise<object> {
  const given = input.ChallengeResponses;
  const name = input.ChallengeName === 'EMAIL_MFA' ? 'EMAIL_OTP' : input.ChallengeName;
  checkSecretHash(caller.client, required(given, 'USERNAME'), given.SECRET_HASH);
  const handle = name === 'PASSWORD_VERIFIER' ? required(given, 'PASSWORD_CLAIM_SECRET_BLOCK') : input.Session;
  if (!handle) throw invalidParameter('Missing required parameter Session');
  return reply(await respond(caller, name, handle, given));
}

async function reply([signIn, next]: [SignIn, Next]): Promise<object> {
  if (next) return next;
  await admit(signIn);
  const occasion = signIn.trail.hasNewPassword ? 'NewPasswordChallenge' : 'Authentication';
  return { ChallengeParameters: {}, AuthenticationResult: await startSession(signIn, occasion, signIn.user) };
}

async function refresh({ pool, client }: ClientCaller, given: Given): Promise<object> {
  const token = required(given, 'REFRESH_TOKEN');
  const user = pool.users.bySub(sessionOfRefreshToken(pool, token)?.sub ?? '');
  if (user) checkSecretHash(client, user.username, given.SECRET_HASH);
  return { ChallengeParameters: {}, AuthenticationResult: await refreshSession({ pool, client }, token) };
}
