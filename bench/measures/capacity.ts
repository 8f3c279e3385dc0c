import { marshall } from '@aws-sdk/util-dynamodb';
import { newPie, pieItem } from '../../lib/pies/writes.ts';
import { challengeTableOf } from '../../test/support/pies/table.ts';
import type { Stack } from '../../test/support/stack.ts';
import { putItems } from '../../test/support/tables.ts';
import { meter, type Usage } from '../support/meter.ts';
import { judge, note } from '../support/report.ts';
import { bundleOf, callTo, LIST, newToken, RATE, seedPies, VIEW } from '../support/stack.ts';

const unitsOf = ({ readUnits, writeUnits }: Usage): string => `${readUnits} read and ${writeUnits} write units`;

export async function capacity(stack: Stack): Promise<void> {
  const token = await newToken(stack);
  const [id] = await seedPies(stack, 100);
  for (const [name, route, must] of [
    ['list', LIST, 1],
    ['view', VIEW, 1],
    ['rate', RATE, 2],
  ] as const) {
    const usage = await meter(bundleOf(stack, route), callTo(route, token, id));
    judge(`DynamoDB round trips in a row, ${name}`, usage.roundTrips, { must }, unitsOf(usage));
  }
  note('An anonymous view', unitsOf(await meter(bundleOf(stack, VIEW), callTo(VIEW, undefined, id))));
  note('Ranking a pie again, by way of the stream', unitsOf(await ranking(stack)));
}

async function ranking(stack: Stack): Promise<Usage> {
  const before = pieItem(newPie('Classic all-butter', { ownerId: 'someone' }));
  await putItems(challengeTableOf(stack), [before]);
  const dynamodb = { OldImage: marshall(before), NewImage: marshall({ ...before, stars5: 1, revision: 1 }) };
  return meter(bundleOf(stack, 'upkeep'), { event: { Records: [{ dynamodb }] } });
}
