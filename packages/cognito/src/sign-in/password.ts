import { invalidParameter, notAuthorized, userDisabled, userNotConfirmed, wrongPassword } from '../errors.ts';
import { Password, parse } from '../fields.ts';
import { checkRequired, definitionOf, missingAttributes, readAttributes } from '../pool/attributes.ts';
import { decoyFor } from '../pool/decoys.ts';
import { checkLockOut, countFailure } from '../pool/limits.ts';
import { withUnverifiedContacts } from '../pool/newcomers.ts';
import { hasPassword, setPassword, srpIdentity } from '../pool/passwords.ts';
import { type Challenge, clockOf } from '../pool/records.ts';
import { expectedSignature, isUsable, startExchange } from '../pool/srp.ts';
import { AwsError } from '../wire/aws-json.ts';
import { ask, type Given, type Next, noteMet, type Question, required, type SignIn } from './challenge.ts';
import { askForSecondFactor } from './second-factor.ts';

export const byPassword = (signIn: SignIn, given: Given): Promise<Next> =>
  judgePassword(signIn, hasPassword(signIn.pool.settings, signIn.user, required(given, 'PASSWORD')));

export function readSrpA(given: Given): string {
  const A = required(given, 'SRP_A');
  if (!isUsable(A)) throw invalidParameter('SRP_A is not a valid public value.');
  return A;
}

export function askForProof(signIn: SignIn, A: string): Question {
  const { pool, user } = signIn;
  // Someone with no password is sent a challenge like any other, that no answer meets.
  const { salt = '', key = '' } = user.password ?? decoyFor(pool, user.username).password ?? {};
  const exchange = startExchange(A, key);
  const question = ask(signIn, 'PASSWORD_VERIFIER', {}, { exchange });
  const names = { USERNAME: user.username, USER_ID_FOR_SRP: user.username };
  return {
    ...question,
    ChallengeParameters: { SALT: salt, SRP_B: exchange.B, SECRET_BLOCK: question.Session, ...names },
  };
}

export function byProof(signIn: SignIn, given: Given, { exchange }: Challenge): Promise<Next> {
  const message = Buffer.concat([
    Buffer.from(srpIdentity(signIn.pool.settings, signIn.user)),
    Buffer.from(required(given, 'PASSWORD_CLAIM_SECRET_BLOCK'), 'base64'),
    Buffer.from(required(given, 'TIMESTAMP')),
  ]);
  const key = signIn.user.password?.key;
  const expected = exchange && key && expectedSignature(exchange, key, message);
  return judgePassword(signIn, expected === required(given, 'PASSWORD_CLAIM_SIGNATURE'));
}

async function judgePassword(signIn: SignIn, isRight: boolean): Promise<Next> {
  const { pool, client, user, trail } = signIn;
  checkLockOut(user);
  if (user.status === 'RESET_REQUIRED' && (isRight || !client.hidesUsers)) {
    throw new AwsError('PasswordResetRequiredException', 'Password reset required for the user');
  }
  if (!isRight) {
    countFailure(pool.users, user);
    throw wrongPassword();
  }
  if (!user.enabled) throw userDisabled();
  if (user.status === 'UNCONFIRMED') throw userNotConfirmed();
  trail.isProved = true;
  noteMet(trail, 'PASSWORD_VERIFIER');
  if (user.status !== 'FORCE_CHANGE_PASSWORD') return askForSecondFactor(signIn);
  if ((user.password?.expiresAt ?? 0) < clockOf(user)) {
    throw notAuthorized('Temporary password has expired and must be reset by an administrator.');
  }
  const missing = missingAttributes(pool.settings, user.attributes).map((name) => `userAttributes.${name}`);
  return ask(signIn, 'NEW_PASSWORD_REQUIRED', {
    USER_ID_FOR_SRP: user.username,
    requiredAttributes: JSON.stringify(missing),
    userAttributes: JSON.stringify(user.attributes),
  });
}

export function takeNewPassword({ pool, client, user, trail }: SignIn, given: Given): void {
  const entries = Object.entries(given)
    .filter(([name]) => name.startsWith('userAttributes.'))
    .map(([name, value]) => [name.replace('userAttributes.', ''), value ?? '']);
  const changes = withUnverifiedContacts(readAttributes(pool.settings, Object.fromEntries(entries), client));
  const fixed = Object.keys(changes).find((name) => {
    const { Required, Mutable } = definitionOf(pool.settings, name) ?? {};
    return user.attributes[name] && (Required || !Mutable);
  });
  if (fixed) throw notAuthorized(`Cannot modify an already provided ${fixed}`);
  checkRequired(pool.settings, { ...user.attributes, ...changes });
  pool.users.checkFree(user, { ...user.attributes, ...changes });
  setPassword(pool.settings, user, parse({ Password }, { Password: required(given, 'NEW_PASSWORD') }).Password);
  user.status = 'CONFIRMED';
  pool.users.assign(user, changes);
  trail.hasNewPassword = true;
  noteMet(trail, 'NEW_PASSWORD_REQUIRED');
}
