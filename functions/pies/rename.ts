import {
  createHandler,
  fields,
  type GuardedContract,
  HAL,
  hal,
  type Reply,
  type StrictRequest,
  withStrictHttpAuthentication,
} from '#auth';
import { accessServices } from '../../lib/access/services.ts';
import { pieName, pieParams } from '../../lib/pies/inputs.ts';
import { challengeTable } from '../../lib/pies/keys.ts';
import { notOwner, pieNotFound } from '../../lib/pies/problems.ts';
import { type RenamePie, renamePieIn } from '../../lib/pies/rename.ts';
import type { Venue } from '../../lib/pies/venue.ts';
import { pieView } from '../../lib/pies/views.ts';
import { keyOfPie, pieSchema, venuesIn } from '../../lib/venues/index.ts';

const contract = {
  summary: 'Rename your pie',
  limits: ['person'],
  params: pieParams,
  body: fields({ name: pieName }),
  replies: { 200: { description: 'The pie, which keeps its votes.', content: { [HAL]: pieSchema } } },
  problems: [pieNotFound, notOwner],
} satisfies GuardedContract;

type Request = StrictRequest<Pick<Venue, 'findPie'> & { renamePie: RenamePie }, typeof contract>;

async function rename({ userId, person, params, body: { name }, baseUrl, services }: Request): Promise<Reply> {
  const found = await services.findPie(params.id, userId);
  if (!found) throw pieNotFound;
  if (found.pie.ownerId !== userId) throw notOwner;
  if (!(await services.renamePie(params.id, name))) throw pieNotFound;
  return hal(pieView({ ...found, pie: { ...found.pie, name } }, { baseUrl, userId, person }));
}

export const handler = createHandler(withStrictHttpAuthentication(rename, contract))({
  ...accessServices(),
  ...venuesIn(challengeTable()),
  renamePie: renamePieIn(challengeTable(), keyOfPie),
});
