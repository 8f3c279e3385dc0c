import { invalidParameter, userNotConfirmed, wrongPassword } from '../errors.ts';
import { Flag, Strings, Text } from '../fields.ts';
import type { Challenge } from '../pool/records.ts';
import { about, runTrigger, unrecognizable } from '../pool/triggers.ts';
import { ask, type Given, type Next, required, type SignIn } from './challenge.ts';
import { askForProof, readSrpA } from './password.ts';

// The CUSTOM_AUTH flow, in which the pool's three triggers decide what is asked and when it is enough.

export function startCustomFlow(signIn: SignIn, given: Given): Promise<Next> {
  if (!signIn.pool.settings.LambdaConfig.DefineAuthChallenge) {
    throw invalidParameter('Custom auth lambda trigger is not configured for the user pool.');
  }
  const { trail } = signIn;
  trail.srpA = given.SRP_A && readSrpA(given);
  trail.history = trail.srpA ? [{ challengeName: 'SRP_A', challengeResult: true, challengeMetadata: null }] : [];
  return askTriggers(signIn);
}

const eventOf = ({ client, user }: SignIn, request: object, response: object): ReturnType<typeof about> =>
  about(user, { ...request, userNotFound: client.hidesUsers ? !!user.isDecoy : undefined }, response);

export async function askTriggers(signIn: SignIn): Promise<Next> {
  const { user, trail } = signIn;
  const event = eventOf(
    signIn,
    { session: trail.history },
    { challengeName: null, issueTokens: null, failAuthentication: null },
  );
  const fields = { challengeName: Text, issueTokens: Flag, failAuthentication: Flag };
  const { challengeName, issueTokens, failAuthentication } = await runTrigger(
    signIn,
    'DefineAuthChallenge_Authentication',
    event,
    fields,
  );
  if (failAuthentication || (issueTokens && user.isDecoy)) throw wrongPassword();
  if (issueTokens && user.status === 'UNCONFIRMED') throw userNotConfirmed();
  if (issueTokens) return undefined;
  if (challengeName === 'PASSWORD_VERIFIER' && trail.srpA) return askForProof(signIn, trail.srpA);
  if (challengeName === 'CUSTOM_CHALLENGE') return createChallenge(signIn);
  throw unrecognizable(
    'DefineAuthChallenge must issue tokens, fail, or name CUSTOM_CHALLENGE or, after SRP_A, PASSWORD_VERIFIER',
  );
}

async function createChallenge(signIn: SignIn): Promise<Next> {
  const { pool, user, trail } = signIn;
  if (!pool.settings.LambdaConfig.CreateAuthChallenge || !pool.settings.LambdaConfig.VerifyAuthChallengeResponse) {
    throw invalidParameter(
      'A custom challenge needs the CreateAuthChallenge and VerifyAuthChallengeResponse triggers.',
    );
  }
  const event = eventOf(
    signIn,
    { challengeName: 'CUSTOM_CHALLENGE', session: trail.history },
    { publicChallengeParameters: null, privateChallengeParameters: null, challengeMetadata: null },
  );
  const fields = { publicChallengeParameters: Strings, privateChallengeParameters: Strings, challengeMetadata: Text };
  const made = await runTrigger(signIn, 'CreateAuthChallenge_Authentication', event, fields);
  const custom = { privateParameters: made.privateChallengeParameters ?? {}, metadata: made.challengeMetadata };
  return ask(signIn, 'CUSTOM_CHALLENGE', { USERNAME: user.username, ...made.publicChallengeParameters }, { custom });
}

/** Right or wrong, the answer goes into the history, and what follows is the triggers' to say. */
export async function byCustomAnswer(signIn: SignIn, given: Given, { custom }: Challenge): Promise<Next> {
  const request = { privateChallengeParameters: custom?.privateParameters, challengeAnswer: required(given, 'ANSWER') };
  const event = eventOf(signIn, request, { answerCorrect: null });
  const { answerCorrect = false } = await runTrigger(signIn, 'VerifyAuthChallengeResponse_Authentication', event, {
    answerCorrect: Flag,
  });
  signIn.trail.history?.push({
    challengeName: 'CUSTOM_CHALLENGE',
    challengeResult: answerCorrect,
    challengeMetadata: custom?.metadata ?? null,
  });
  return undefined;
}
