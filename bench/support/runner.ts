// Plays Lambda's runtime for one bundle: loads it, hands it some events and reports on descriptor 3.
// It imports none of Node's modules, so that a bundle pays for every one that it needs.
import { peakMegabytes } from './peak-memory.ts';
import type { Outcome } from './run.ts';

const fs = process.getBuiltinModule('node:fs');
const [file = '', spawnedAt = ''] = process.argv.slice(2);
// One a line, and left as bytes until its turn, so that they add little to the memory that is measured.
const events = fs.readFileSync(0);
const require = process.getBuiltinModule('node:module').createRequire(file);
const context = { awsRequestId: 'bench', getRemainingTimeInMillis: () => 15_000 };

const now = (): number => Number(process.hrtime.bigint() - BigInt(spawnedAt)) / 1e6;

const loadStarted = now();
const { handler } = file.endsWith('.cjs') ? require(file) : await import(file);
const loadMs = now() - loadStarted;

const replies: Outcome['replies'] = [];
for (let from = 0; from < events.length; from = events.indexOf('\n', from) + 1) {
  const event = JSON.parse(events.toString('utf8', from, events.indexOf('\n', from)));
  const started = now();
  const { statusCode: status, body } = (await handler(event, context)) ?? {};
  const at = now();
  replies.push({ status, ms: at - started, at, ...(replies.length === 0 && { body }) });
}

const outcome: Outcome = { loadMs, replies, peakMb: peakMegabytes() };
fs.writeFileSync(3, JSON.stringify(outcome));
process.exit();
