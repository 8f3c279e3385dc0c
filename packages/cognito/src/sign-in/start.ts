import { notPlayed, userNotFound } from '../errors.ts';
import type { ClientCaller } from '../pool/clients.ts';
import { decoyFor } from '../pool/decoys.ts';
import { migrate } from '../pool/migration.ts';
import { clockOf } from '../pool/records.ts';
import { about, callTrigger } from '../pool/triggers.ts';
import { findChallenge, type Given, type Next, required, type SignIn } from './challenge.ts';
import { firstFactorsOf, offerChoices } from './choice.ts';
import { startCustomFlow } from './custom.ts';
import { askForProof, byPassword, readSrpA } from './password.ts';

interface Flow {
  /** The password, where this flow sees it, and so can migrate a user. */
  passwordIn?(given: Given): string | undefined;
  begin(signIn: SignIn, given: Given): Promise<Next>;
}

const BY_PASSWORD: Flow = { passwordIn: (given) => required(given, 'PASSWORD'), begin: byPassword };

export const FLOWS = {
  USER_PASSWORD_AUTH: BY_PASSWORD,
  ADMIN_USER_PASSWORD_AUTH: BY_PASSWORD,
  USER_SRP_AUTH: { begin: async (signIn, given) => askForProof(signIn, readSrpA(given)) },
  CUSTOM_AUTH: { begin: startCustomFlow },
  USER_AUTH: { passwordIn: (given) => given.PASSWORD, begin: offerChoices },
} satisfies Record<string, Flow>;

/** The request's `ClientMetadata` reaches two triggers as their `validationData`, and no others. */
export async function startSignIn(
  { pool, client, metadata: validationData }: ClientCaller,
  flow: Flow,
  given: Given,
  isHosted?: boolean,
): Promise<[SignIn, Next]> {
  if (given.TARGET_ACR_VALUES) throw notPlayed('TARGET_ACR_VALUES');
  const caller = { pool, client };
  const typed = required(given, 'USERNAME');
  const password = flow.passwordIn?.(given);
  const found =
    pool.users.find(typed) ?? (password ? await migrate(caller, typed, { password, validationData }) : undefined);
  if (!found && !client.hidesUsers) throw userNotFound();

  const request = { validationData: validationData ?? null, userNotFound: client.hidesUsers ? !found : undefined };
  await callTrigger(caller, 'PreAuthentication_Authentication', about(found ?? decoyFor(pool, typed), request));
  // Looked up again, since the user may have been deleted while the trigger ran.
  const user = pool.users.bySub(found?.sub ?? '') ?? decoyFor(pool, typed);
  const signIn = { ...caller, user, trail: { typed, isHosted } };
  return [signIn, await flow.begin(signIn, given)];
}

/** The session that `ConfirmSignUp` gave stands, once, for a code to the same address. Any other is passed over. */
export function resumeSignUp({ pool, client }: ClientCaller, handle: string): SignIn | undefined {
  const { open, user } = findChallenge(pool, handle) ?? {};
  if (open?.name !== 'SIGNED_UP' || open.clientId !== client.id || !user) return undefined;
  pool.challenges.delete(handle);
  const isEligible = firstFactorsOf(pool, user).some((factor) => open.choices?.includes(factor));
  return isEligible && open.expiresAt >= clockOf(user) ? { pool, client, user, trail: open.trail } : undefined;
}
