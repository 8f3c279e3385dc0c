import type { Stack } from '../../test/support/stack.ts';
import { note } from '../support/report.ts';
import { run } from '../support/run.ts';
import { bundleOf, callTo, LIST, newToken, RATE, seedPies, VIEW } from '../support/stack.ts';

const CALLS = 2000;

/** No target: Lambda bills the memory that is configured, not what is used. */
export async function memory(stack: Stack): Promise<void> {
  const token = await newToken(stack);
  const ids = await seedPies(stack, CALLS);
  for (const [name, route] of Object.entries({ list: LIST, view: VIEW, rate: RATE })) {
    const calls = ids.map((id) => callTo(route, token, id));
    note(`Peak MB of ${name} over ${CALLS} requests`, (await run(bundleOf(stack, route), calls)).peakMb.toFixed(0));
  }

  let largest = { name: '', peakMb: 0 };
  for (const bundle of stack.functions.filter(({ routeKey }) => routeKey)) {
    const { peakMb } = await run(bundle);
    if (peakMb > largest.peakMb) largest = { name: bundle.name, peakMb };
  }
  note('Peak MB of the largest API function once loaded', `${largest.peakMb.toFixed(0)} (${largest.name})`);
}
