import * as v from 'valibot';
import { ORGANISERS } from '../../lib/access/groups.ts';
import type { RevocationStore } from '../../lib/access/revocations.ts';
import { accessServices } from '../../lib/access/services.ts';
import { stagePool } from '../../lib/accounts/cognito.ts';
import { createDirectory, type Directory } from '../../lib/accounts/directory.ts';
import * as input from '../../lib/accounts/inputs.ts';
import { ownAccount, userNotFound } from '../../lib/accounts/problems.ts';
import type { GuardedContract } from '../../lib/auth/admission.ts';
import { type StrictRequest, withGroup } from '../../lib/auth/wrappers.ts';
import { createHandler } from '../../lib/http/create-handler.ts';
import { invalidParameters } from '../../lib/http/problem.ts';
import { noContent, type Reply } from '../../lib/http/reply.ts';
import { fields } from '../../lib/http/schema.ts';

const contract = {
  limits: ['person'],
  summary: 'Disable or enable a user',
  params: fields({ username: input.accountName }),
  body: fields({ enabled: v.boolean('You must supply enabled as true or false.') }),
  replies: { 204: { description: 'Done. Disabling has also ended every session.' } },
  problems: [invalidParameters([]), userNotFound, ownAccount],
} satisfies GuardedContract;

type Request = StrictRequest<{ directory: Directory; revocations: RevocationStore }, typeof contract>;

async function setAccess({ userId, params, body: { enabled }, services, log }: Request): Promise<Reply> {
  const account = await services.directory.find(params.username);
  if (!account) throw userNotFound;
  if (account.id === userId && !enabled) throw ownAccount;
  await services.directory.setEnabled(account, enabled);
  if (!enabled) await services.revocations.endAllSessions(account.id);
  log.info("An organiser set a user's access", { userId: account.id, enabled });
  return noContent();
}

export const handler = createHandler(withGroup(ORGANISERS, setAccess, contract))({
  ...accessServices(),
  directory: createDirectory(stagePool()),
});
