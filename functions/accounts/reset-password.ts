import {
  createHandler,
  fields,
  type GuardedContract,
  noContent,
  type PublicRequest,
  type Reply,
  withPublicAccess,
} from '#auth';
import { stageLimiter } from '../../lib/access/services.ts';
import { createChores } from '../../lib/accounts/chores/chores.ts';
import { stagePool } from '../../lib/accounts/cognito.ts';
import { createDirectory, type Directory } from '../../lib/accounts/directory.ts';
import type { GrantServices } from '../../lib/accounts/grant.ts';
import * as input from '../../lib/accounts/inputs.ts';
import { createLooseEnds } from '../../lib/accounts/loose-ends.ts';
import { removePasskeysFromBeforeReset } from '../../lib/accounts/passwordless/after-reset.ts';
import { createPasskeys, type Passkeys } from '../../lib/accounts/passwordless/passkeys.ts';
import { createPasswords, type Passwords } from '../../lib/accounts/passwords.ts';
import { invalidCode } from '../../lib/accounts/problems.ts';
import { createRecords } from '../../lib/accounts/records.ts';
import { type ReplacePasswordServices, replacePassword } from '../../lib/accounts/replace-password.ts';
import { authRoute } from '../../lib/accounts/route.ts';
import { accessTable, grantServices } from '../../lib/accounts/services.ts';
import { type SignInMethod, stageSignInMethods } from '../../lib/accounts/settings.ts';

const contract = {
  ...authRoute,
  summary: 'Set a new password with the mailed code',
  body: fields({ username: input.accountName, code: input.code, password: input.newPassword }),
  replies: {
    204: {
      description:
        'Every session has ended, Google is unlinked and passkeys are removed. Sign in with the new password.',
    },
  },
  problems: [invalidCode],
} satisfies GuardedContract;

type Services = ReplacePasswordServices &
  GrantServices & { passwords: Passwords; directory: Directory; passkeys: Passkeys; methods: SignInMethod[] };

async function resetPassword({
  body: { username, code, password },
  services,
  log,
}: PublicRequest<Services, typeof contract>): Promise<Reply> {
  // Nobody's name takes the same steps, so that neither their time nor their failure shows who has an account.
  const who = (await services.directory.find(username)) ?? { id: 'nobody', username: username.slice(0, 128) };
  await replacePassword(services, { kind: 'reset', who, password }, () =>
    services.passwords.reset(who.username, code, password),
  );
  if (services.methods.includes('passkey')) {
    // The API refuses them even if this fails, but Cognito itself would not.
    await removePasskeys(services, who.username, password).catch((error: unknown) =>
      log.warn('Passkeys outlived a reset', { userId: who.id, error }),
    );
  }
  return noContent();
}

async function removePasskeys(services: Services, username: string, password: string): Promise<void> {
  const step = await services.authentication.signIn(username, password);
  // With TOTP on there is no token to be had, and no passkey signs in either.
  if ('challenge' in step) return;
  await removePasskeysFromBeforeReset(services, step);
  await services.authentication.revoke(step.refreshToken);
}

const pool = stagePool();

export const handler = createHandler(withPublicAccess(resetPassword, contract))({
  limiter: stageLimiter(),
  methods: stageSignInMethods(),
  ...grantServices(pool),
  passkeys: createPasskeys(pool, createRecords(accessTable())),
  passwords: createPasswords(pool),
  directory: createDirectory(pool),
  chores: createChores(pool, accessTable()),
  looseEnds: createLooseEnds(accessTable()),
});
