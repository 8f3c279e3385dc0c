import * as v from 'valibot';
import {
  createHandler,
  fields,
  type GuardedContract,
  HAL,
  hal,
  JSON_TYPE,
  prefers,
  type Reply,
  resource,
  type ScopedRequest,
  withScope,
} from '#auth';
import { accessServices } from '../../lib/access/services.ts';
import { type ExportPies, exportPiesFrom } from '../../lib/partners/export.ts';
import { sheetOf } from '../../lib/partners/sheet.ts';
import { exportFields, exportView } from '../../lib/partners/views.ts';
import { badCursor, paging } from '../../lib/pies/inputs.ts';
import { challengeTable } from '../../lib/pies/keys.ts';
import { listSchema, pageLinks } from '../../lib/pies/views.ts';
import { CSV, csvHeaders } from '../../lib/spreadsheet/csv.ts';

const contract = {
  summary: 'Export your pies and their ratings',
  description: 'In the order of their refs. Send `Accept: text/csv` for a spreadsheet.',
  limits: ['tenant'],
  query: fields(paging),
  replies: {
    200: {
      description: 'A page of your pies.',
      content: { [HAL]: listSchema(exportFields), [CSV]: v.string() },
      headers: { Link: 'The next page as `rel="next"`, while there is one.' },
    },
  },
} satisfies GuardedContract;

type Request = ScopedRequest<{ exportPies: ExportPies }, typeof contract>;

async function exportPies({ event, partner, query, baseUrl, services }: Request): Promise<Reply> {
  const page = await services.exportPies(partner.tenant, query);
  if (page === 'bad_cursor') throw badCursor;
  const { self, next } = pageLinks('/partner/pies', event, query, page.nextCursor);
  const headers = { vary: 'Accept', ...(next && { link: `<${next}>; rel="next"` }) };

  if (prefers(event.headers.accept, CSV, [HAL, JSON_TYPE])) {
    return { statusCode: 200, headers: { ...headers, ...csvHeaders('pies') }, body: sheetOf(page.pies) };
  }
  const pies = page.pies.map((pie) => exportView(pie, baseUrl));
  return hal(resource({ total: page.total, _embedded: { pies } }, { self, next }), { headers });
}

export const handler = createHandler(withScope('pies/export', exportPies, contract))({
  ...accessServices(),
  exportPies: exportPiesFrom(challengeTable()),
});
