import {
  created,
  createHandler,
  fields,
  type GuardedContract,
  HAL,
  invalidToken,
  type Reply,
  type StrictRequest,
  withStrictHttpAuthentication,
} from '#auth';
import { accessServices } from '../../lib/access/services.ts';
import { idempotencyHeader } from '../../lib/pies/idempotency.ts';
import { pieName } from '../../lib/pies/inputs.ts';
import { challengeTable } from '../../lib/pies/keys.ts';
import { keyReused } from '../../lib/pies/problems.ts';
import type { Venue } from '../../lib/pies/venue.ts';
import { piePath, pieView } from '../../lib/pies/views.ts';
import { addingProblems, pieSchema, placeFields, venuesIn } from '../../lib/venues/index.ts';

const contract = {
  summary: 'Add a pie',
  limits: ['person'],
  headers: idempotencyHeader,
  body: fields({ name: pieName, ...placeFields }),
  replies: {
    201: { description: 'The new pie.', content: { [HAL]: pieSchema }, headers: { Location: "The pie's path." } },
  },
  problems: [keyReused, ...addingProblems],
} satisfies GuardedContract;

type Request = StrictRequest<Pick<Venue, 'addPie'>, typeof contract>;

async function add({ userId, person, headers, body: { name, ...place }, baseUrl, services }: Request): Promise<Reply> {
  const added = await services.addPie({ userId, name, place, idempotencyKey: headers['idempotency-key'] });
  if (added === 'account_deleted') throw invalidToken;
  if (added === 'key_reused') throw keyReused;
  return created(piePath(added.pie), pieView(added, { baseUrl, userId, person }));
}

export const handler = createHandler(withStrictHttpAuthentication(add, contract))({
  ...accessServices(),
  ...venuesIn(challengeTable()),
});
