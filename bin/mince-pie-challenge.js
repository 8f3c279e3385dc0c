#!/usr/bin/env node
// Plain JavaScript, because it may be started by Node 20. Its one job is to run the real command on Node 24.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findNode() {
  if (Number.parseInt(process.versions.node, 10) >= 24) return process.execPath;
  const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  const bundled = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (existsSync(bundled)) return bundled;
  console.error(
    'This needs Node 24. Install it, or let npm fetch it: npm install-scripts approve node && npm rebuild node',
  );
  process.exit(1);
}

const node = findNode();
const args = [fileURLToPath(new URL('../local/cli/main.ts', import.meta.url)), ...process.argv.slice(2)];
// In the environment rather than in the arguments, so that worker threads get it too.
const options = `--disable-warning=ExperimentalWarning --import=${new URL('./strip-types.js', import.meta.url)}`;
const env = { ...process.env, NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${options}` };

// Replacing this process lets signals reach the stack itself. Where that cannot be done, Ctrl-C reaches both.
if (process.execve && process.platform !== 'win32') process.execve(node, [node, ...args], env);
else process.exitCode = spawnSync(node, args, { env, stdio: 'inherit' }).status ?? 1;
