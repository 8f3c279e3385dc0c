import { invalidSession, userDisabled, wrongPassword } from '../errors.ts';
import type { ClientCaller } from '../pool/clients.ts';
import type { Challenge, ChallengeName } from '../pool/records.ts';
import { about, callTrigger } from '../pool/triggers.ts';
import { checkFresh, findChallenge, type Given, type Next, noteMet, required, type SignIn } from './challenge.ts';
import { afterSentCode, byChoosing, byPasskey, checkSentCode } from './choice.ts';
import { askTriggers, byCustomAnswer } from './custom.ts';
import { askForProof, byPassword, byProof, readSrpA, takeNewPassword } from './password.ts';
import { askForSecondFactor, bySelectingFactor, bySettingUp, checkTotp } from './second-factor.ts';

interface Judge {
  /** What fails here, such as a mistyped code, leaves the challenge open. Past this it is used up. */
  check?(signIn: SignIn, given: Given, open: Challenge): void;
  next(signIn: SignIn, given: Given, open: Challenge): Promise<Next>;
}

function afterCode(signIn: SignIn, _: Given, open: Challenge): Promise<Next> {
  noteMet(signIn.trail, open.name);
  return open.sent ? afterSentCode(signIn, open) : Promise.resolve(undefined);
}

const SENT_CODE: Judge = { check: checkSentCode, next: afterCode };

export const JUDGES: Record<ChallengeName, Judge> = {
  SELECT_CHALLENGE: { next: byChoosing },
  PASSWORD: { next: byPassword },
  PASSWORD_SRP: { next: async (signIn, given) => askForProof(signIn, readSrpA(given)) },
  PASSWORD_VERIFIER: { next: byProof },
  EMAIL_OTP: SENT_CODE,
  SMS_OTP: SENT_CODE,
  WEB_AUTHN: { next: byPasskey },
  CUSTOM_CHALLENGE: { next: byCustomAnswer },
  NEW_PASSWORD_REQUIRED: { check: takeNewPassword, next: askForSecondFactor },
  SELECT_MFA_TYPE: { next: bySelectingFactor },
  MFA_SETUP: { next: bySettingUp },
  SMS_MFA: SENT_CODE,
  SOFTWARE_TOKEN_MFA: { check: checkTotp, next: afterCode },
};

export async function respond(
  caller: ClientCaller,
  name: ChallengeName,
  handle: string,
  given: Given,
  isHosted?: boolean,
): Promise<[SignIn, Next]> {
  const { pool, client } = caller;
  const { open, user } = findChallenge(pool, handle) ?? {};
  const username = required(given, 'USERNAME');
  const names = [user?.username, open?.trail.typed].map((known) => pool.users.fold(known ?? ''));
  const isTheirs = user && (names.includes(pool.users.fold(username)) || pool.users.find(username) === user);
  if (!isTheirs || open?.name !== name || open.clientId !== client.id || open.trail.isHosted !== isHosted) {
    throw name === 'PASSWORD_VERIFIER' ? wrongPassword() : invalidSession();
  }
  checkFresh(open, user);
  if (open.trail.isProved && !user.enabled) throw userDisabled();

  const signIn = { ...caller, user, trail: open.trail };
  JUDGES[name].check?.(signIn, given, open);
  pool.challenges.delete(handle);
  const next = await JUDGES[name].next(signIn, given, open);
  return [signIn, next ?? (signIn.trail.history && (await askTriggers(signIn)))];
}

/** What follows the last challenge, before tokens or an authorization code are given. */
export async function admit(signIn: SignIn): Promise<void> {
  const { pool, user } = signIn;
  if (pool.users.bySub(user.sub) !== user) throw wrongPassword();
  if (!user.enabled) throw userDisabled();
  if (user.failures) {
    user.failures = undefined;
    pool.users.note(user);
  }
  await callTrigger(signIn, 'PostAuthentication_Authentication', about(user, { newDeviceUsed: false }));
}
