import { randomUUID } from 'node:crypto';
import type { Stack } from '../../test/support/stack.ts';
import { buildOurs, buildUsual } from '../support/build.ts';
import { judgeRatio } from '../support/report.ts';
import { run } from '../support/run.ts';
import { callTo, newToken, RATE, subjectOf, VIEW } from '../support/stack.ts';
import { interleave, median } from '../support/statistics.ts';

const ROUNDS = 15;
const CALLS = 2000;

export async function warm(stack: Stack): Promise<void> {
  const { env } = subjectOf(stack, RATE);
  const [ours, peer] = await Promise.all([buildOurs('subjects/ours-faked'), buildUsual('subjects/peer-faked')]);
  const token = await newToken(stack);

  for (const [name, route] of Object.entries({ view: VIEW, rate: RATE })) {
    const calls = Array(CALLS).fill(callTo(route, token, randomUUID()));
    const microseconds = (file: string) => async (): Promise<number> => {
      const { replies } = await run({ file, env }, calls);
      return median(replies.slice(CALLS / 2).map(({ ms }) => ms * 1000));
    };
    const times = await interleave(ROUNDS, { ours: microseconds(ours), peer: microseconds(peer) });
    judgeRatio(`Warm ${name}, services faked, over the peer`, [times.ours, times.peer], 'µs', { must: 1, aim: 0.5 });
  }
}
