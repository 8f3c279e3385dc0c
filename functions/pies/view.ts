import {
  createHandler,
  type GuardedContract,
  HAL,
  hal,
  type OptionalRequest,
  type Reply,
  withOptionalHttpAuthentication,
} from '#auth';
import { accessServices } from '../../lib/access/services.ts';
import { pieParams } from '../../lib/pies/inputs.ts';
import { challengeTable } from '../../lib/pies/keys.ts';
import { pieNotFound } from '../../lib/pies/problems.ts';
import type { Venue } from '../../lib/pies/venue.ts';
import { pieView } from '../../lib/pies/views.ts';
import { pieSchema, venuesIn } from '../../lib/venues/index.ts';

const contract = {
  summary: 'View a pie',
  readOnly: true,
  params: pieParams,
  replies: { 200: { description: 'The pie, with links to what the caller may do.', content: { [HAL]: pieSchema } } },
  problems: [pieNotFound],
} satisfies GuardedContract;

type Request = OptionalRequest<Pick<Venue, 'findPie'>, typeof contract>;

async function view({ userId, person, params, baseUrl, services }: Request): Promise<Reply> {
  const found = await services.findPie(params.id, userId);
  if (!found) throw pieNotFound;
  return hal(pieView(found, { baseUrl, userId, person }));
}

export const handler = createHandler(withOptionalHttpAuthentication(view, contract))({
  ...accessServices(),
  ...venuesIn(challengeTable()),
});
