import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { createEventQueue } from '../../local/lambda/event-queue.ts';

test('the queue is not idle until a chain of events and stream records has ended', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'events-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [handled, records] = [[], []];
  async function invoke(_, step) {
    await sleep(5);
    handled.push(step);
    if (step < 3) records.push(step + 1);
  }
  const events = createEventQueue(folder, { resources: [], invoke });

  events.enqueue('worker', 1);
  await events.idle(async () => {
    for (const step of records.splice(0)) events.enqueue('worker', step);
  });
  expect(handled).toEqual([1, 2, 3]);
  expect(readdirSync(folder)).toEqual([]);
});
