import { createHandler, fields, type GuardedContract, type PublicRequest, type Reply, withPublicAccess } from '#auth';
import { stageLimiter } from '../../lib/access/services.ts';
import { type Attempts, createAttempts } from '../../lib/accounts/attempts.ts';
import { type Chores, createChores } from '../../lib/accounts/chores/chores.ts';
import { stagePool } from '../../lib/accounts/cognito.ts';
import { createDirectory, type Directory } from '../../lib/accounts/directory.ts';
import { refusalIn } from '../../lib/accounts/errors.ts';
import { type GrantServices, grant, grantOrChallengeDescription } from '../../lib/accounts/grant.ts';
import * as input from '../../lib/accounts/inputs.ts';
import { tooManyAttempts, wrongCredentials } from '../../lib/accounts/problems.ts';
import { isRecoveryCode, RECOVERY_CODES } from '../../lib/accounts/recovery-codes.ts';
import { authRoute } from '../../lib/accounts/route.ts';
import { accessTable, grantServices } from '../../lib/accounts/services.ts';
import type { Challenge, Session } from '../../lib/accounts/session.ts';

const contract = {
  ...authRoute,
  summary: 'Sign in with a recovery code',
  description: 'Switches TOTP off, ends every other session, and spends all the codes.',
  body: fields({ username: input.accountName, password: input.password, code: input.required('recovery code') }),
  replies: { 200: grantOrChallengeDescription },
  problems: [wrongCredentials, tooManyAttempts],
} satisfies GuardedContract;

type Request = PublicRequest<
  GrantServices & { directory: Directory; attempts: Attempts; chores: Chores },
  typeof contract
>;

async function recover(request: Request): Promise<Reply> {
  const { body, services } = request;
  const { authentication, directory, records, chores } = services;
  const account = await directory.find(body.username);
  const signIn = (): Promise<Session | Challenge> =>
    authentication.signIn(account?.username ?? body.username, body.password);

  // The password first, so that a stranger can neither try codes nor use up the tries.
  const step = await signIn().catch(refusalIn);
  if ('refreshToken' in step) await authentication.revoke(step.refreshToken);
  const needsCode = 'challenge' in step && step.challenge === 'SOFTWARE_TOKEN_MFA';
  if (!account || !needsCode || !(await isRecoveryCode(services, account.id, body.code))) throw wrongCredentials;

  // Owed before the codes are spent, so that no failure leaves TOTP on without them.
  const chore = { kind: 'remove-totp', who: account } as const;
  await chores.owe(chore);
  const isFirst = await records.remove(account.id, RECOVERY_CODES);
  if (!isFirst) throw wrongCredentials;
  await chores.run(chore);
  return grant(request, await signIn());
}

const pool = stagePool();

export const handler = createHandler(withPublicAccess(recover, contract))({
  limiter: stageLimiter(),
  ...grantServices(pool),
  directory: createDirectory(pool),
  attempts: createAttempts(accessTable()),
  chores: createChores(pool, accessTable()),
});
