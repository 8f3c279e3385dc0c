import assert from 'node:assert/strict';
import type { Stack } from '../../test/support/stack.ts';
import { buildOurs, buildUsual } from '../support/build.ts';
import { judgeRatio } from '../support/report.ts';
import { type Call, run, type Subject } from '../support/run.ts';
import { callTo, newToken, RATE, seedPies, subjectOf, VIEW } from '../support/stack.ts';
import { interleave } from '../support/statistics.ts';

const ROUNDS = 31;

const load = (subject: Subject) => async (): Promise<number> => (await run(subject)).loadMs;
const firstReply = async (subject: Subject, call: Call): Promise<number> =>
  (await run(subject, [call])).replies[0]?.at ?? Number.NaN;

export async function cold(stack: Stack): Promise<void> {
  const [view, rate] = [subjectOf(stack, VIEW), subjectOf(stack, RATE)];
  const file = await buildUsual('subjects/peer');
  const [peerView, peerRate] = [
    { file, env: view.env },
    { file, env: rate.env },
  ];
  const floor = { file: await buildOurs('subjects/floor', []), env: {} };

  const loads = await interleave(ROUNDS, {
    view: load(view),
    rate: load(rate),
    peer: load(peerView),
    bootstrap: load(subjectOf(stack, 'GET /')),
    probe: load(subjectOf(stack, 'GET /public')),
    floor: load(floor),
  });
  judgeRatio('Load of view, over the peer', [loads.view, loads.peer], 'ms', { must: 0.7, aim: 0.5 });
  judgeRatio('Load of rate, over the peer', [loads.rate, loads.peer], 'ms', { must: 0.7, aim: 0.5 });
  judgeRatio('Load of bootstrap, over the floor', [loads.bootstrap, loads.floor], 'ms', { must: 2, aim: 1.5 });
  judgeRatio('Load of the public probe, over the floor', [loads.probe, loads.floor], 'ms', { must: 2, aim: 1.5 });

  const token = await newToken(stack);
  const unrated = await seedPies(stack, 2 * ROUNDS + 2);
  const [ratedByUs, ratedByPeer] = [unrated.pop(), unrated.pop()];
  await run(rate, [callTo(RATE, token, ratedByUs)]);
  await run(peerRate, [callTo(RATE, token, ratedByPeer)]);
  await assertSameView([view, peerView], callTo(VIEW, token, ratedByUs));
  await assertSameView([view, peerView], callTo(VIEW, token, ratedByPeer));

  const first = await interleave(ROUNDS, {
    view: () => firstReply(view, callTo(VIEW, token, ratedByUs)),
    peerView: () => firstReply(peerView, callTo(VIEW, token, ratedByUs)),
    rate: () => firstReply(rate, callTo(RATE, token, unrated.pop())),
    peerRate: () => firstReply(peerRate, callTo(RATE, token, unrated.pop())),
  });
  judgeRatio('Start to first view, over the peer', [first.view, first.peerView], 'ms', { must: 0.8, aim: 0.6 });
  judgeRatio('Start to first rating, over the peer', [first.rate, first.peerRate], 'ms', { must: 0.8, aim: 0.6 });
}

/** `myRating` shows that the token was checked, since a view is also served without one. */
async function assertSameView(subjects: Subject[], call: Call): Promise<void> {
  const views = [];
  for (const subject of subjects) views.push(JSON.parse((await run(subject, [call])).replies[0]?.body ?? ''));
  assert.deepEqual(views[0], views[1]);
  assert.equal(views[0].myRating, 4);
}
