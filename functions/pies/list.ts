import * as v from 'valibot';
import {
  createHandler,
  fields,
  type GuardedContract,
  HAL,
  hal,
  type PublicRequest,
  type Reply,
  resource,
  withPublicAccess,
} from '#auth';
import { badCursor, paging } from '../../lib/pies/inputs.ts';
import { challengeTable } from '../../lib/pies/keys.ts';
import { type ListPies, listPiesIn } from '../../lib/pies/list.ts';
import { listSchema, pageLinks, scoredFields, scoredView } from '../../lib/pies/views.ts';

const contract = {
  summary: 'List the pies',
  description:
    '`top` orders by `(sum + 15) / (count + 5)`, ties newest first. The list may lag a write by two seconds.',
  query: fields({ sort: v.optional(v.picklist(['top', 'new'], 'The sort must be "top" or "new".'), 'top'), ...paging }),
  replies: { 200: { description: 'A page of pies.', content: { [HAL]: listSchema(scoredFields) } } },
} satisfies GuardedContract;

type Request = PublicRequest<{ listPies: ListPies }, typeof contract>;

async function list({ event, query, baseUrl, services }: Request): Promise<Reply> {
  const page = await services.listPies(query);
  if (page === 'bad_cursor') throw badCursor;
  const pies = page.pies.map((pie) => scoredView(pie, baseUrl));
  const links = pageLinks('/pies', event, query, page.nextCursor);
  return hal(resource({ total: page.total, _embedded: { pies } }, links));
}

export const handler = createHandler(withPublicAccess(list, contract))({ listPies: listPiesIn(challengeTable()) });
