import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type LocalResource, rehearse } from '../../plugins/rehearsal/index.ts';
import type { Template } from '../../plugins/service.ts';
import { flatten } from '../../plugins/template/nesting.ts';

/** What `serverless package` left in a folder. */
export interface Packaged {
  stage: string;
  stackName: string;
  region: string;
  /** With the resources of its nested stacks. */
  template: Template;
}

const SERVERLESS = createRequire(import.meta.url).resolve('serverless/bin/serverless.js');

export async function packageInto(folder: string, root: string, stage: string, settings?: string): Promise<void> {
  const args = ['package', `--stage=${stage}`, `--package=${folder}`];
  if (settings) args.push(`--param=settings=${settings}`);
  await promisify(execFile)(process.execPath, [SERVERLESS, ...args], { cwd: root }).catch(({ stdout, stderr }) => {
    throw new Error(`The stage ${stage} could not be packaged.\n${(stdout || stderr).trim()}`);
  });
}

export async function readPackaged(folder: string): Promise<Packaged> {
  const read = (name: string): Promise<string> =>
    readFile(join(folder, name), 'utf8').catch(() => {
      throw new Error(`${folder} has no ${name}. Make it with: npx serverless package --package <folder>`);
    });
  const root = JSON.parse(await read('cloudformation-template-update-stack.json'));
  const template = flatten(root, (path) => readFileSync(join(folder, path), 'utf8'));
  const state = JSON.parse(await read('serverless-state.json'));
  // The state's own `stage` is only the default. The folder of the release has the real one.
  const [service, stage] = state.package.artifactDirectoryName.split('/').slice(-3);
  return { stage, stackName: `${service}-${stage}`, region: state.service.provider.region, template };
}

/** Packages a stage of this project in a folder that is then removed. */
export async function packageAfresh(stage: string, settings?: string): Promise<Packaged> {
  const folder = await mkdtemp(join(tmpdir(), 'packaged-'));
  try {
    await packageInto(folder, join(import.meta.dirname, '../..'), stage, settings);
    return await readPackaged(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

const rehearsed = new WeakMap<Packaged, LocalResource[]>();

/** The resources of some types, or all of them, with references worked out. */
export function resourcesIn(packaged: Packaged, ...types: string[]): LocalResource[] {
  const resources = rehearsed.get(packaged) ?? rehearse(packaged.template, packaged).resources;
  rehearsed.set(packaged, resources);
  return resources.filter(({ type }) => types.length === 0 || types.includes(type));
}
