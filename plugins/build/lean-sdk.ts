import { join } from 'node:path';
import type { ImportKind, Plugin } from 'esbuild';

const BLANKS = join(import.meta.dirname, 'sdk-blanks.ts');

const LEFT_OUT: { filter: RegExp; kind?: ImportKind }[] = [
  { filter: /^@aws-sdk\/credential-provider-node$/ },
  { filter: /^\.\/fromSharedConfigFiles$/ },
  { filter: /^@aws-sdk\/endpoint-cache$/ },
  // Small itself, but a module imported on demand keeps all that it imports from being shaken out of the bundle.
  { filter: /^@smithy\/core\/event-streams$/, kind: 'dynamic-import' },
];

/**
 * Leaves out parts of the AWS SDK that no function uses but each would have to load. If a later SDK renames one, the
 * real part is bundled again: slower, never wrong. test/unit/build/lean-sdk.test.ts then says which.
 */
export const leanSdk: Plugin = {
  name: 'lean-sdk',
  setup(build) {
    for (const { filter, kind } of LEFT_OUT) {
      build.onResolve({ filter }, (found) => (!kind || found.kind === kind ? { path: BLANKS } : undefined));
    }
  },
};
