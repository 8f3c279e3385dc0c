import assert from 'node:assert/strict';
import type { Stack } from '../../test/support/stack.ts';
import { buildOurs, buildUsual } from '../support/build.ts';
import { slowNetwork } from '../support/network.ts';
import { judgeRatio, note } from '../support/report.ts';
import { type Bundle, type Call, run } from '../support/run.ts';
import { bundleOf, callTo, newToken, RATE, seedPies, VIEW } from '../support/stack.ts';
import { interleave } from '../support/statistics.ts';

const ROUNDS = Number(process.env.ROUNDS ?? 31);

const load = async (bundle: Bundle): Promise<number> => (await run(bundle)).loadMs;

export async function cold(stack: Stack): Promise<void> {
  const network = await slowNetwork(bundleOf(stack, VIEW).env);
  const [esm, cjs] = [await buildUsual('handlers/peer', 'esm'), await buildUsual('handlers/peer', 'cjs')];
  const token = await newToken(stack);
  const unrated = await seedPies(stack, 3 * ROUNDS + 2);
  const rated = [unrated.pop(), unrated.pop()];

  function contenders(route: string): Record<'ours' | 'esm' | 'cjs', Bundle> {
    const { file, env: direct } = bundleOf(stack, route);
    const env = { ...direct, ...network.env };
    return { ours: { file, env }, esm: { file: esm, env }, cjs: { file: cjs, env } };
  }

  /** Against whichever form of the peer is the faster. */
  async function compare(
    measure: string,
    route: string,
    time: (bundle: Bundle) => Promise<number>,
    must: number,
  ): Promise<void> {
    const { ours, esm, cjs } = contenders(route);
    const ms = await interleave(ROUNDS, { ours: () => time(ours), esm: () => time(esm), cjs: () => time(cjs) });
    judgeRatio(`${measure}, over the peer`, [ms.ours, Math.min(ms.esm, ms.cjs)], 'ms', { must, aim: 0.5 });
    note('  the peer as ESM, as CommonJS', `${ms.esm.toFixed(0)}, ${ms.cjs.toFixed(0)} ms`);
  }

  const firstReply =
    (call: () => Call) =>
    async (bundle: Bundle): Promise<number> =>
      (await run(bundle, [call()])).replies[0]?.at ?? Number.NaN;

  await run(contenders(RATE).ours, [callTo(RATE, token, rated[0])]);
  await run(contenders(RATE).cjs, [callTo(RATE, token, rated[1])]);
  for (const id of rated) await assertSameView(Object.values(contenders(VIEW)), callTo(VIEW, token, id));

  await compare('Load of view', VIEW, load, 0.7);
  await compare('Load of rate', RATE, load, 0.7);
  await compare(
    'Start to first view',
    VIEW,
    firstReply(() => callTo(VIEW, token, rated[0])),
    0.8,
  );
  await compare(
    'Start to first rating',
    RATE,
    firstReply(() => callTo(RATE, token, unrated.pop())),
    0.8,
  );
  network.close();

  const floor = { file: await buildOurs('handlers/floor'), env: {} };
  const loads = await interleave(ROUNDS, {
    bootstrap: () => load(bundleOf(stack, 'GET /')),
    probe: () => load(bundleOf(stack, 'GET /public')),
    floor: () => load(floor),
  });
  judgeRatio('Load of bootstrap, over the floor', [loads.bootstrap, loads.floor], 'ms', { must: 2, aim: 1.5 });
  judgeRatio('Load of the public probe, over the floor', [loads.probe, loads.floor], 'ms', { must: 2, aim: 1.5 });
}

/** `myRating` shows that the token was checked, since a view is also served without one. */
async function assertSameView(bundles: Bundle[], call: Call): Promise<void> {
  const views = [];
  for (const bundle of bundles) views.push(JSON.parse((await run(bundle, [call])).replies[0]?.body ?? ''));
  for (const view of views) assert.deepEqual(view, views[0]);
  assert.equal(views[0].myRating, 4);
}
