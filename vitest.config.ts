import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // The limits only catch hangs: speed is the benchmarks' business.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    projects: [{ extends: true, test: { name: 'unit', include: ['test/{unit,local}/**/*.test.ts'] } }],
  },
});
