import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inject } from 'vitest';
import { readPackaged, resourcesIn } from '../../../scripts/golive/packaged.ts';
import { outcomeIn } from './package-stages.ts';

const outcome = outcomeIn(inject('packages'));
while (!existsSync(outcome)) await sleep(200);
const failure = readFileSync(outcome, 'utf8');
if (failure) throw new Error(failure);

export const VARIANTS = ['dev', 'prod', 'dev-all', 'prod-all'];

export const folderOf = (variant: string) => join(inject('packages'), variant);

/** A fresh copy each time, which a test may break. */
export const packaged = (variant: string) => readPackaged(folderOf(variant));

/** The files that CloudFormation is given: the stack's own, then those of its nested stacks. */
export const templatesIn = (folder: string) =>
  [join(folder, 'cloudformation-template-update-stack.json'), ...globSync(join(folder, 'nested-stacks/*.json'))].map(
    (file) => JSON.parse(readFileSync(file, 'utf8')),
  );

export const propertiesOf = (stack, type) => resourcesIn(stack, type).map(({ properties }) => properties);

export const distributionOf = (stack) => propertiesOf(stack, 'AWS::CloudFront::Distribution')[0].DistributionConfig;
