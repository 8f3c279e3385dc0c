import { randomUUID } from 'node:crypto';
import { FORMAT } from '../../lib/aws/table.ts';
import { ratedKey, ratingKey } from '../../lib/pies/keys.ts';
import { newPie, pieItem } from '../../lib/pies/writes.ts';
import { resigned } from '../../test/support/people.ts';
import { challengeTableOf } from '../../test/support/pies/table.ts';
import type { Stack } from '../../test/support/stack.ts';
import { putItems } from '../../test/support/tables.ts';
import { meter } from '../support/meter.ts';
import { judgeRatio } from '../support/report.ts';
import { type Call, run } from '../support/run.ts';
import { bundleOf, callTo, LIST, newToken, RATE, seedPies, VIEW, withStack } from '../support/stack.ts';
import { interleave, median } from '../support/statistics.ts';

const ROUNDS = 21;
const CALLS = 40;
const TARGET = { must: 1.2, aim: 1 };

interface Sized {
  time(route: string): Promise<number>;
  units(route: string): Promise<number>;
}

export const scale = (): Promise<void> =>
  withStack((first) =>
    withStack(async (second) => {
      const [small, large] = await Promise.all([fill(first, 1000, 100), fill(second, 100_000, 10_000)]);
      for (const [name, route] of Object.entries({ list: LIST, view: VIEW, rate: RATE })) {
        const units: [number, number] = [await large.units(route), await small.units(route)];
        judgeRatio(`Capacity of ${name} at 100 times the data`, units, 'units', TARGET);
        const times = await interleave(ROUNDS, { large: () => large.time(route), small: () => small.time(route) });
        judgeRatio(`Time of ${name} at 100 times the data`, [times.large, times.small], 'ms', TARGET);
      }
    }),
  );

async function fill(stack: Stack, pies: number, ratings: number): Promise<Sized> {
  await seedPies(stack, pies - 1);
  const pie = { ...newPie('The favourite', { ownerId: randomUUID() }), stars4: ratings, revision: ratings };
  const votes = Array.from({ length: ratings }, () => randomUUID()).flatMap((userId) => [
    { ...ratingKey(pie.id, userId), userId, stars: 4, format: FORMAT },
    { ...ratedKey(userId, pie.id), ratedPieId: pie.id, stars: 4, format: FORMAT },
  ]);
  await putItems(challengeTableOf(stack), [pieItem(pie), ...votes]);

  const token = await newToken(stack);
  // Nobody can rate twice, so each call comes from another person.
  const call = async (route: string): Promise<Call> =>
    callTo(route, await resigned(stack, token, { sub: randomUUID() }), pie.id);
  return {
    async time(route) {
      const calls = await Promise.all(Array.from({ length: CALLS }, () => call(route)));
      const { replies } = await run(bundleOf(stack, route), calls);
      return median(replies.map(({ ms }) => ms));
    },
    async units(route) {
      const { readUnits, writeUnits } = await meter(bundleOf(stack, route), await call(route));
      return readUnits + writeUnits;
    },
  };
}
