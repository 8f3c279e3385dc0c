import * as v from 'valibot';
import { getItems, query } from '../aws/read.ts';
import type { Table } from '../aws/table.ts';
import { pieKey, REF, refKey, tenantCountKey, tenantPartition } from '../pies/keys.ts';
import type { PiePage } from '../pies/list.ts';
import type { Pie } from '../pies/pie.ts';
import { pieRef } from './inputs.ts';
import type { Ref } from './refs.ts';

export type ExportPies = (
  tenant: string,
  page: { limit: number; cursor?: string | undefined },
) => Promise<PiePage | 'bad_cursor'>;

const cursorAt = (tenant: string, ref: string): string => Buffer.from(`${tenant}/${ref}`).toString('base64url');

/** The partition always comes from the token. A cursor names its tenant only so that another's is refused. */
function refIn(cursor: string, tenant: string): string | undefined {
  const ref = Buffer.from(cursor, 'base64url')
    .toString()
    .slice(tenant.length + 1);
  return cursorAt(tenant, ref) === cursor && v.is(pieRef, ref) ? ref : undefined;
}

/** In the order of their refs, which votes do not change, so paging never skips or repeats a pie. */
export const exportPiesFrom =
  (table: Table): ExportPies =>
  async (tenant, { limit, cursor }) => {
    const after = cursor === undefined ? undefined : refIn(cursor, tenant);
    if (cursor !== undefined && !after) return 'bad_cursor';

    const [page, [count]] = await Promise.all([
      query<Ref>(table, {
        KeyConditionExpression: 'pk = :pk AND begins_with(sk, :ref)',
        ExpressionAttributeValues: { ':pk': tenantPartition(tenant), ':ref': REF },
        ExclusiveStartKey: after ? refKey(tenant, after) : undefined,
        ConsistentRead: true,
        Limit: limit + 1,
      }),
      getItems<[{ pies: number }]>(table, [tenantCountKey(tenant)]),
    ]);
    const refs = page.items.slice(0, limit);
    const keys = refs.map(({ pieId }) => pieKey(pieId));
    const pies = await getItems<Pie[]>(table, keys);
    const last = page.more || page.items.length > limit ? refs.at(-1) : undefined;
    return {
      total: count?.pies ?? 0,
      // One may have been removed between the two reads.
      pies: pies.filter((pie) => pie !== undefined),
      nextCursor: last && cursorAt(tenant, last.ref),
    };
  };
