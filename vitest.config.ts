import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// The tests start the framework some thirty times, and each start would compile it all again.
process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, 'node_modules/.cache/compiled');

const ROLES = 'test/template/least-privilege.test.ts';
const PACKAGE_STAGES = 'test/template/support/package-stages.ts';

const project = (name: string, folders: string, own = {}) => ({
  extends: true as const,
  test: { name, include: [`${folders}/**/*.test.ts`], exclude: [ROLES], ...own },
});

export default defineConfig({
  test: {
    // The limits only catch hangs: speed is the benchmarks' business.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
    // Twice the cores of a small CI machine: tests of outages and sign-outs spend much of their time waiting.
    maxWorkers: 4,
    projects: [
      project('unit', '{test/unit,test/local,packages/*/test}'),
      // These two test other processes and mock no module, so their files can share a worker's imports and browser.
      project('e2e', 'test/{e2e,web}', {
        globalSetup: ['test/support/shared-stack.ts'],
        isolate: false,
        testTimeout: 300_000,
      }),
      project('template', 'test/template', { globalSetup: [PACKAGE_STAGES], isolate: false }),
      // Last, because it checks the roles against the AWS calls that the end-to-end tests made.
      {
        extends: true,
        test: { name: 'roles', include: [ROLES], globalSetup: [PACKAGE_STAGES], sequence: { groupOrder: 1 } },
      },
    ],
  },
});
