import { getItems, readPartition } from '../aws/read.ts';
import type { Table } from '../aws/table.ts';
import { ADDED, personPartition, pieKey, RATED } from './keys.ts';
import type { PiePage } from './list.ts';
import { isUuid, type Pie, type Stars } from './pie.ts';

export type ListMyPies = (
  userId: string,
  page: { limit: number; cursor?: string | undefined },
) => Promise<(PiePage & { myRatings: Map<string, Stars> }) | 'bad_cursor'>;

/** In the order of their ids, which nothing changes. A cursor is the last pie's. */
export const listMyPiesIn =
  (table: Table): ListMyPies =>
  async (userId, { limit, cursor }) => {
    if (cursor !== undefined && !isUuid(cursor)) return 'bad_cursor';
    // Both lists whole, since a pie that is in each counts once in the total.
    const [added, rated] = await Promise.all([
      readPartition<{ addedPieId: string }>(table, personPartition(userId), ADDED),
      readPartition<{ ratedPieId: string; stars: Stars }>(table, personPartition(userId), RATED),
    ]);
    const myRatings = new Map(rated.map(({ ratedPieId, stars }) => [ratedPieId, stars]));
    const all = new Set([...added.map(({ addedPieId }) => addedPieId), ...myRatings.keys()]);
    const rest = [...all].filter((id) => id > (cursor ?? '')).sort();
    const ids = rest.slice(0, limit);
    const found = await getItems<Pie[]>(table, ids.map(pieKey));
    // A vote outlasts its pie until the stream has cleared up.
    const pies = found.filter((pie) => pie !== undefined);
    const total = all.size - (ids.length - pies.length);
    return { total, pies, myRatings, nextCursor: rest.length > limit ? ids.at(-1) : undefined };
  };
