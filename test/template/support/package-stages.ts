import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { parse, stringify } from 'yaml';
import { packageInto } from '../../../scripts/golive/packaged.ts';
import { ROOT } from '../../support/stack.ts';

declare module 'vitest' {
  interface ProvidedContext {
    /** Holds a folder for each packaged variant. */
    packages: string;
  }
}

const read = (...path: string[]) => parse(readFileSync(join(...path), 'utf8'));

/** Left out of the plain variants, so that going live or rotating a secret fails no test. */
const YOUR_OWN = [
  'alertEmail',
  'codeSigning',
  'domain',
  'eventKeys',
  'firewall',
  'originSecretGeneration',
  'replication',
];

/** Packages each stage plain and with every option on. One at a time: they all pass through `.serverless`. */
export default async function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'mince-pie-packages-'));
  for (const stage of ['dev', 'prod']) {
    const plain = read(ROOT, `config.${stage}.yml`);
    for (const name of YOUR_OWN) delete plain[name];
    const all = { ...plain, ...read(import.meta.dirname, 'all-options.yml') };
    for (const [variant, settings] of Object.entries({ [stage]: plain, [`${stage}-all`]: all })) {
      writeFileSync(join(folder, `${variant}.yml`), stringify(settings));
      await packageInto(join(folder, variant), ROOT, stage, join(folder, `${variant}.yml`));
    }
  }
  project.provide('packages', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
