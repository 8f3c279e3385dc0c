import { randomUUID } from 'node:crypto';
import { control, type Stack } from '../../test/support/stack.ts';
import { buildOurs, buildUsual } from '../support/build.ts';
import { judgeRatio } from '../support/report.ts';
import { run } from '../support/run.ts';
import { bundleOf, callTo, newPerson, RATE, VIEW } from '../support/stack.ts';
import { interleave, median } from '../support/statistics.ts';

const ROUNDS = Number(process.env.ROUNDS ?? 15);
const CALLS = 2000;

export async function warm(stack: Stack): Promise<void> {
  const { env } = bundleOf(stack, RATE);
  const [ours, peer] = [await buildOurs('handlers/ours-faked'), await buildUsual('handlers/peer-faked', 'cjs')];
  const name = await newPerson(stack);
  const tokens: string[] = [];
  while (tokens.length < CALLS) tokens.push((await control(stack, 'POST /tokens', { name })).token);

  const cases = [
    { kind: 'the same token', tokens: tokens.map(() => tokens[0]), target: { must: 1, aim: 0.4 } },
    { kind: 'a new token each time', tokens, target: { must: 1, aim: 0.7 } },
  ];
  for (const [name, route] of Object.entries({ view: VIEW, rate: RATE })) {
    for (const { kind, tokens, target } of cases) {
      const id = randomUUID();
      const calls = tokens.map((token) => callTo(route, token, id));
      const microseconds = (file: string) => async (): Promise<number> => {
        const { replies } = await run({ file, env }, calls);
        return median(replies.slice(CALLS / 2).map(({ ms }) => ms * 1000));
      };
      const times = await interleave(ROUNDS, { ours: microseconds(ours), peer: microseconds(peer) });
      judgeRatio(`Warm ${name}, ${kind}, over the peer`, [times.ours, times.peer], 'µs', target);
    }
  }
}
