import { type ChildProcess, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inject } from 'vitest';
import { parse, stringify } from 'yaml';
import type { Manifest } from '../../local/stack/manifest.ts';

export const ROOT = join(import.meta.dirname, '../..');

/** `data` is its data folder, and `logFile` holds what it printed. */
export type Stack = Manifest & { data: string; logFile: string };

export type OwnStack = Stack & { port: number; process: ChildProcess; stop(signal?: NodeJS.Signals): Promise<void> };

declare module 'vitest' {
  interface ProvidedContext {
    stack: Stack;
    /** Holds the data folder of every stack of this run, and goes when the run ends. */
    scratch: string;
  }
}

export interface StackOptions {
  demo?: boolean;
  /** Replaces top-level settings of config.dev.yml. */
  settings?: object;
  /** An earlier stack's, to start it again. */
  data?: string;
  port?: number;
  scratch?: string;
  /** A copy of the project to run in place of this checkout. */
  root?: string;
}

/** Runs what `npm start` runs. For tests that inject faults, count everything or restart; the rest share one. */
export async function startStack(options: StackOptions = {}): Promise<OwnStack> {
  const data = options.data ?? mkdtempSync(join(options.scratch ?? inject('scratch'), 'stack-'));
  // Below the range from which systems take the ports of outgoing connections.
  const port = options.port ?? randomInt(2000, 3200) * 10;
  const args = ['local/cli/main.ts', 'start', `--port=${port}`, `--data=${data}`, ...(options.demo ? [] : ['--empty'])];
  if (options.settings) {
    const dev = parse(readFileSync(join(ROOT, 'config.dev.yml'), 'utf8'));
    writeFileSync(`${data}.yml`, stringify({ ...dev, ...options.settings }));
    args.push(`--settings=${data}.yml`);
  }
  const logFile = `${data}.log`;
  const log = openSync(logFile, 'w');
  const child = spawn(process.execPath, args, { cwd: options.root ?? ROOT, stdio: ['ignore', log, log] });
  const exited = once(child, 'exit');
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));

  // A killed stack leaves its stack.json behind, so the banner is what shows that this one is ready.
  const printed = () => readFileSync(logFile, 'utf8');
  while (!(printed().includes('is ready') && existsSync(join(data, 'stack.json')))) {
    if (child.exitCode !== null) {
      if (!options.port && /already in use|EADDRINUSE/.test(printed())) return startStack({ ...options, data });
      throw new Error(`The stack did not start:\n${printed()}`);
    }
    await sleep(50);
  }
  return {
    ...JSON.parse(readFileSync(join(data, 'stack.json'), 'utf8')),
    data,
    logFile,
    port,
    process: child,
    async stop(signal = 'SIGINT') {
      child.kill(signal);
      await exited;
    },
  };
}

/** Uses one of the controls in local/stack/stand-ins.ts, such as `POST /idle` or `POST /faults`. */
export async function control(stack: Pick<Stack, 'control'>, route: string, input?: object) {
  const [method, path] = route.split(' ');
  const response = await fetch(stack.control + path, { method, body: input && JSON.stringify(input) });
  const output = JSON.parse(await response.text());
  if (!response.ok) throw new Error(`${route}: ${output.message}`);
  return output;
}

/** Waits until no stream record or event is left to handle. */
export const settle = (stack: Stack) => control(stack, 'POST /idle');
