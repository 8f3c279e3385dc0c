import { setTimeout as sleep } from 'node:timers/promises';
import { control, type Stack } from '../../test/support/stack.ts';
import { mixedLoad } from '../support/mixed-load.ts';
import { judge, judgeRatio, note } from '../support/report.ts';

const MB = 2 ** 20;
const SECONDS = 60;
/** By then every function has run and the connection pools have grown to their size. */
const WARM_SECONDS = 20;

export async function load(stack: Stack): Promise<void> {
  const memoryAt = (seconds: number): Promise<NodeJS.MemoryUsage> =>
    sleep(seconds * 1000).then(() => control(stack, 'GET /memory'));
  const [{ statuses, mismatches }, early, late] = await Promise.all([
    mixedLoad(stack, SECONDS),
    memoryAt(WARM_SECONDS),
    memoryAt(SECONDS),
  ]);

  const counts = Object.entries(statuses);
  note(`Replies in ${SECONDS} seconds`, counts.map(([status, count]) => `${count} × ${status}`).join(', '));
  const failures = counts.reduce((sum, [status, count]) => (Number(status) >= 500 ? sum + count : sum), 0);
  judge('Replies of 5xx', failures, { must: 0 });
  judge('Totals that are wrong', mismatches.length, { must: 0 }, mismatches[0]);
  const live = ({ heapUsed, external }: NodeJS.MemoryUsage): number => (heapUsed + external) / MB;
  const measure = `Live memory at ${SECONDS} seconds, over that at ${WARM_SECONDS}`;
  judgeRatio(measure, [live(late), live(early)], 'MB', { must: 1.1 });
  // No sign of a leak by itself: it also holds the database and the compiler's work on every function's SDK.
  note('Resident memory of the whole stack', `${Math.round(late.rss / MB)} / ${Math.round(early.rss / MB)} MB`);
}
