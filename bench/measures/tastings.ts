import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import { tastingItems } from '../../test/e2e/tastings/items.ts';
import { challengeTableOf } from '../../test/support/pies/table.ts';
import type { Stack } from '../../test/support/stack.ts';
import { putItems } from '../../test/support/tables.ts';
import { meter, type Usage } from '../support/meter.ts';
import { judge, judgeRatio, note } from '../support/report.ts';
import { type Call, run } from '../support/run.ts';
import { bundleOf, callTo, newToken, RATE, withStack } from '../support/stack.ts';
import { interleave, median } from '../support/statistics.ts';

const PAGE = 'GET /tastings/{id}';
const ROUNDS = 15;
const CALLS = 40;
const OTHERS = 10;
const TARGET = { must: 1.2, aim: 1 };

/** Members and pies. */
type Size = [number, number];
const EVENING: Size = [10, 6];
const LARGEST: Size = [200, 100];

const strangers = (count: number): { id: string; username: string }[] =>
  Array.from({ length: count }, (_, n) => ({ id: randomUUID(), username: `colleague-${n}` }));

export const tastings = (): Promise<void> =>
  withStack((small) =>
    withStack(async (large) => {
      await Promise.all([addOthers(small, OTHERS), addOthers(large, 100 * OTHERS)]);
      const [few, many] = [await pageOf(small, EVENING), await pageOf(large, EVENING)];

      const [base, usage] = [await few.usage(), await many.usage()];
      judge("DynamoDB round trips in a row, a tasting's page", usage.roundTrips, { must: 2 });
      judgeRatio('Its capacity among 100 times the tastings', [usage.readUnits, base.readUnits], 'units', TARGET);
      const times = await interleave(ROUNDS, { many: many.time, few: few.time });
      judgeRatio('Its time among 100 times the tastings', [times.many, times.few], 'ms', TARGET);

      const largest = await (await pageOf(small, LARGEST)).usage();
      judge('Round trips with 200 members and 100 pies', largest.roundTrips, { must: 2 }, `${largest.readUnits} units`);

      const { token, pies } = await hold(small, EVENING, false);
      const { roundTrips, readUnits, writeUnits } = await meter(
        bundleOf(small, RATE),
        callTo(RATE, token, pies[0]?.id),
      );
      note('A vote in a tasting', `${roundTrips} round trips, ${readUnits} read and ${writeUnits} write units`);
    }),
  );

async function addOthers(stack: Stack, count: number): Promise<void> {
  const [members, pies] = EVENING;
  const all = Array.from({ length: count }, () => tastingItems(strangers(members), pies, true));
  await putItems(
    challengeTableOf(stack),
    all.flatMap(({ items }) => items),
  );
}

async function hold(
  stack: Stack,
  [members, pies]: Size,
  voted: boolean,
): Promise<{ token: string; id: string; pies: { id: string }[] }> {
  const token = await newToken(stack);
  const host = { id: decodeJwt(token).sub as string, username: 'host' };
  const tasting = tastingItems([host, ...strangers(members - 1)], pies, voted);
  await putItems(challengeTableOf(stack), tasting.items);
  return { ...tasting, token };
}

async function pageOf(stack: Stack, size: Size): Promise<{ usage(): Promise<Usage>; time(): Promise<number> }> {
  const { token, id } = await hold(stack, size, true);
  const [bundle, call] = [bundleOf(stack, PAGE), callTo(PAGE, token, id)];
  return {
    usage: () => meter(bundle, call),
    time: async () => median((await run(bundle, Array<Call>(CALLS).fill(call))).replies.map(({ ms }) => ms)),
  };
}
