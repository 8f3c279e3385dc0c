import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { parse, stringify } from 'yaml';
import { writeWhole } from '#cognito/wire';
import { packageInto } from '../../../scripts/golive/packaged.ts';
import { ROOT } from '../../support/stack.ts';
import { ALL_OPTIONS } from './all-options.ts';

declare module 'vitest' {
  interface ProvidedContext {
    /** Holds a folder for each packaged variant. */
    packages: string;
  }
}

/** Any other is left out of the plain variants, so that going live or rotating a secret fails no test. */
const AS_IT_COMES = [
  ...['region', 'corsOrigins', 'protectData', 'rateLimits', 'partners'],
  ...['throttling', 'logRetentionDays', 'cdnLogs', 'monthlyBudgetUsd'],
];

/** Written last: empty, or why the packaging failed. */
export const outcomeIn = (folder: string) => join(folder, 'outcome');

/** Packages each stage plain and with every option on. One at a time: they all pass through `.serverless`. */
async function packageStages(folder: string) {
  for (const stage of ['dev', 'prod']) {
    const config = parse(readFileSync(join(ROOT, `config.${stage}.yml`), 'utf8'));
    const plain = Object.fromEntries(Object.entries(config).filter(([name]) => AS_IT_COMES.includes(name)));
    const all = { ...plain, ...ALL_OPTIONS };
    for (const [variant, settings] of Object.entries({ [stage]: plain, [`${stage}-all`]: all })) {
      writeFileSync(join(folder, `${variant}.yml`), stringify(settings));
      await packageInto(join(folder, variant), ROOT, stage, join(folder, `${variant}.yml`));
    }
  }
}

/** Only starts the packaging, which takes most of a minute, so that other tests run meanwhile. variants.ts waits for it. */
export default function setup(project: TestProject) {
  // Two projects ask for them.
  if (project.getProvidedContext().packages) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'packages-'));
  const ended = packageStages(folder)
    .then(() => '', String)
    .then((failure) => writeWhole(outcomeIn(folder), failure));
  project.vitest.provide('packages', folder);
  return () => ended.then(() => rmSync(folder, { recursive: true, force: true }));
}
