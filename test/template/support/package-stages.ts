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

/** Packages each stage as it stands and with every option on. One at a time: they all pass through `.serverless`. */
export default async function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'mince-pie-packages-'));
  for (const stage of ['dev', 'prod']) {
    const settings = join(folder, `${stage}-all.yml`);
    const all = { ...read(ROOT, `config.${stage}.yml`), ...read(import.meta.dirname, 'all-options.yml') };
    writeFileSync(settings, stringify(all));
    await packageInto(join(folder, stage), ROOT, stage);
    await packageInto(join(folder, `${stage}-all`), ROOT, stage, settings);
  }
  project.provide('packages', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
