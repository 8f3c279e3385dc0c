import { openTable } from '../aws/table.ts';
import { type Authentication, createAuthentication } from './authentication.ts';
import type { WebPool } from './cognito.ts';
import { createDirectory, type Directory } from './directory.ts';
import { createLooseEnds, type LooseEnds } from './loose-ends.ts';

export interface ResumableServices {
  authentication: Authentication;
  directory: Directory;
  looseEnds: LooseEnds;
}

/** What it takes to finish work that was cut off half-way. */
export const resumableServices = (pool: WebPool): ResumableServices => ({
  authentication: createAuthentication(pool),
  directory: createDirectory(pool),
  looseEnds: createLooseEnds(openTable('ACCESS_TABLE')),
});
