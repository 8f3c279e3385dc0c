import type { Stack } from '../../test/support/stack.ts';
import { judge } from '../support/report.ts';
import { run } from '../support/run.ts';
import { callTo, LIST, newToken, RATE, seedPies, subjectOf, VIEW } from '../support/stack.ts';

const CALLS = 2000;
const TARGET = { must: 100, aim: 80 };

export async function memory(stack: Stack): Promise<void> {
  const token = await newToken(stack);
  const ids = await seedPies(stack, CALLS);
  for (const [name, route] of Object.entries({ list: LIST, view: VIEW, rate: RATE })) {
    const calls = ids.map((id) => callTo(route, token, id));
    judge(`Peak MB of ${name} over ${CALLS} requests`, (await run(subjectOf(stack, route), calls)).peakMb, TARGET);
  }

  let largest = { name: '', peakMb: 0 };
  for (const subject of stack.functions.filter(({ routeKey }) => routeKey)) {
    const { peakMb } = await run(subject);
    if (peakMb > largest.peakMb) largest = { name: subject.name, peakMb };
  }
  judge('Peak MB of the largest API function once loaded', largest.peakMb, TARGET, largest.name);
}
