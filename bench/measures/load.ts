import { setTimeout as sleep } from 'node:timers/promises';
import { control, type Stack } from '../../test/support/stack.ts';
import { mixedLoad } from '../support/mixed-load.ts';
import { judge, judgeRatio, note } from '../support/report.ts';

const SECONDS = 60;
/** By then the compiler and the connection pools have grown to their size. */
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
  for (const [name, part] of [
    ['Live heap', 'heapUsed'],
    ['Resident memory', 'rss'],
  ] as const) {
    const megabytes: [number, number] = [late[part] / 2 ** 20, early[part] / 2 ** 20];
    judgeRatio(`${name} at ${SECONDS} seconds, over that at ${WARM_SECONDS}`, megabytes, 'MB', { must: 1.1 });
  }
}
