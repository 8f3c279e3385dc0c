import { join } from 'node:path';
import { inject } from 'vitest';
import { readPackaged } from '../../../scripts/golive/packaged.ts';

export const VARIANTS = ['dev', 'prod', 'dev-all', 'prod-all'];

export const folderOf = (variant: string) => join(inject('packages'), variant);

/** A fresh copy each time, which a test may break. */
export const packaged = (variant: string) => readPackaged(folderOf(variant));
