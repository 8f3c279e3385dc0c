import { getItems } from '../aws/read.ts';
import type { Table } from '../aws/table.ts';
import { pieKey, ratingKey } from './keys.ts';
import { isPieId, type Pie, type Stars } from './pie.ts';

export type FindPie = (id: string, viewerId?: string) => Promise<{ pie: Pie; myRating?: Stars } | undefined>;

export const findPieIn =
  (table: Table): FindPie =>
  async (id, viewerId) => {
    if (!isPieId(id)) return undefined;
    const keys = viewerId ? [pieKey(id), ratingKey(id, viewerId)] : [pieKey(id)];
    const [pie, rating] = await getItems<[Pie, { stars: Stars }]>(table, keys);
    return pie && { pie, ...(rating && { myRating: rating.stars }) };
  };
