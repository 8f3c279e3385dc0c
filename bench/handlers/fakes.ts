import { type Pie, type Rating, ratingOf } from '../../lib/pies/pie.ts';

const pie: Pie = {
  id: '00000000-0000-4000-8000-000000000000',
  ownerId: 'someone',
  name: 'Classic all-butter',
  addedAt: '2026-12-01T12:00:00.000Z',
  ...{ stars1: 1, stars2: 2, stars3: 3, stars4: 5, stars5: 8 },
  revision: 19,
};

/** Services that answer at once, which leaves the token check and the wrappers to be timed. */
export const fakes = {
  isRevoked: async (): Promise<boolean> => false,
  findPie: async (): Promise<{ pie: Pie; rating: Rating }> => ({ pie, rating: ratingOf(pie) }),
  ratePie: async (): Promise<'rated'> => 'rated',
};
