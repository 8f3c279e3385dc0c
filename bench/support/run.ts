import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildUsual, SCRATCH } from './build.ts';

/** Its file and its environment. */
export interface Bundle {
  file: string;
  env: Record<string, string>;
}

export interface Call {
  event: object;
  /** A wrong reply ends the benchmark, since failing is often quicker than working. */
  status?: number;
}

export interface Outcome {
  loadMs: number;
  /** `at` counts from the start of the process. Only the first reply keeps its body. */
  replies: { status: number; ms: number; at: number; body?: string }[];
  peakMb: number;
}

const runner = await buildUsual('support/runner');

/** Starts a fresh process, which loads the bundle and makes the calls one after another. */
export async function run({ file, env }: Bundle, calls: Call[] = []): Promise<Outcome> {
  const [input, output] = [join(SCRATCH, 'events.ndjson'), join(SCRATCH, 'outcome.json')];
  writeFileSync(input, calls.map(({ event }) => `${JSON.stringify(event)}\n`).join(''));
  const files = [openSync(input, 'r'), openSync(output, 'w')] as const;
  const child = spawn(process.execPath, [runner, file, String(process.hrtime.bigint())], {
    env: { ...env, AWS_EC2_METADATA_DISABLED: 'true' },
    stdio: [files[0], 'ignore', 'inherit', files[1]],
  });
  const [code] = await once(child, 'exit');
  for (const descriptor of files) closeSync(descriptor);
  if (code !== 0) throw new Error(`${file} ended with code ${code}.`);

  const outcome: Outcome = JSON.parse(readFileSync(output, 'utf8'));
  for (const [index, { status }] of outcome.replies.entries()) {
    if (status !== calls[index]?.status) throw new Error(`${file} gave ${status} for ${calls[index]?.status}.`);
  }
  return outcome;
}
