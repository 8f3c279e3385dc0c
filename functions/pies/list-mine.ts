import {
  createHandler,
  fields,
  type GuardedContract,
  HAL,
  hal,
  type Reply,
  resource,
  type StrictRequest,
  withStrictHttpAuthentication,
} from '#auth';
import { accessServices } from '../../lib/access/services.ts';
import { badCursor, paging } from '../../lib/pies/inputs.ts';
import { challengeTable } from '../../lib/pies/keys.ts';
import { type ListMyPies, listMyPiesIn } from '../../lib/pies/mine.ts';
import { listSchema, pageLinks, personalFields, scoredFields, scoredView } from '../../lib/pies/views.ts';

const contract = {
  summary: 'List the public pies that you have added or rated',
  description: 'In the order of their ids, so paging never skips or repeats one.',
  query: fields(paging),
  replies: {
    200: { description: 'A page of pies.', content: { [HAL]: listSchema({ ...scoredFields, ...personalFields }) } },
  },
} satisfies GuardedContract;

type Request = StrictRequest<{ listMyPies: ListMyPies }, typeof contract>;

async function listMine({ event, userId, query, baseUrl, services }: Request): Promise<Reply> {
  const page = await services.listMyPies(userId, query);
  if (page === 'bad_cursor') throw badCursor;
  const pies = page.pies.map((pie) => ({
    mine: pie.ownerId === userId,
    myRating: page.myRatings.get(pie.id),
    ...scoredView(pie, baseUrl),
  }));
  const links = pageLinks('/me/pies', event, query, page.nextCursor);
  return hal(resource({ total: page.total, _embedded: { pies } }, links));
}

export const handler = createHandler(withStrictHttpAuthentication(listMine, contract))({
  ...accessServices(),
  listMyPies: listMyPiesIn(challengeTable()),
});
