export type Stars = 1 | 2 | 3 | 4 | 5;

export const STARS: readonly Stars[] = [1, 2, 3, 4, 5];

/** A pie belongs to a person, or to a partner under the partner's own product code. */
export type Owner =
  { ownerId: string; tenant?: undefined; ref?: undefined } | { ownerId?: undefined; tenant: string; ref: string };

export type Pie = Owner &
  Record<`stars${Stars}`, number> & {
    id: string;
    name: string;
    addedAt: string;
    /** Counts changes to the ratings, so that the stream can tell a newer record from a repeated one. */
    revision: number;
    /** Paths from the site's root, such as `photos/…`. */
    photo?: string;
    thumbnail?: string;
    photoError?: string;
  };

export interface Rating {
  avg: number;
  total: number;
  distribution: number[];
}

/** Every pie starts with five imagined three-star votes, so that one lucky vote does not win. */
const PRIOR = { sum: 15, count: 5 };

function tally(pie: Pie): { sum: number; count: number; distribution: number[] } {
  const distribution = STARS.map((stars) => pie[`stars${stars}`]);
  return {
    distribution,
    count: distribution.reduce((count, votes) => count + votes, 0),
    sum: distribution.reduce((sum, votes, index) => sum + votes * (index + 1), 0),
  };
}

export function ratingOf(pie: Pie): Rating {
  const { sum, count, distribution } = tally(pie);
  // Scaled before dividing: a mean such as 1.005 has no exact binary form and would round down.
  return { avg: count && Math.round((sum * 100) / count) / 100, total: count, distribution };
}

/** Sorts as text in the order of adding. */
export const newOrderOf = ({ addedAt, id }: Pie): string => `${addedAt}#${id}`;

/** Sorts as text by score, then in the order of adding. A score always has one digit before the point. */
export function topOrderOf(pie: Pie): string {
  const { sum, count } = tally(pie);
  return `${((sum + PRIOR.sum) / (count + PRIOR.count)).toFixed(15)}#${newOrderOf(pie)}`;
}

export const PIE_ID = '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}';
const WHOLE_PIE_ID = new RegExp(`^${PIE_ID}$`);

/** Ids come from paths. One that is not of our making is unknown without asking the table, which could refuse it. */
export const isPieId = (id: string): boolean => WHOLE_PIE_ID.test(id);
