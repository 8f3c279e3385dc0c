import type { Table } from '../aws/table.ts';
import { transact } from '../aws/transact.ts';
import { ratedKey, ratingKey } from './keys.ts';
import { isPieId, type Stars } from './pie.ts';
import { countVote, putNew, unlessDeleted } from './writes.ts';

export type RatePie = (
  pieId: string,
  userId: string,
  stars: Stars,
) => Promise<'rated' | 'account_deleted' | 'no_such_pie' | 'already_rated'>;

export const ratePieIn =
  (table: Table): RatePie =>
  async (pieId, userId, stars) => {
    if (!isPieId(pieId)) return 'no_such_pie';
    const failed = await transact(table, {
      account: unlessDeleted(table, userId),
      pie: countVote(table, pieId, stars, 1),
      rating: putNew(table, { ...ratingKey(pieId, userId), userId, stars }),
      rated: putNew(table, { ...ratedKey(userId, pieId), ratedPieId: pieId, stars }),
    });
    if (!failed) return 'rated';
    if (failed.name === 'account') return 'account_deleted';
    return failed.name === 'pie' ? 'no_such_pie' : 'already_rated';
  };
