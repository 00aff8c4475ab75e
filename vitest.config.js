import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const QUICK = { include: ['tests/**/*.test.ts'], exclude: ['tests/install/**'] };

const LONG = {
  include: ['tests/install/*.test.ts', 'tests/**/{*-properties,bad-input,cases}.test.ts'],
  env: {
    ALL_HOSTS: '1',
    PROPERTY_TEMPLATES: process.env.PROPERTY_TEMPLATES ?? '500',
    FUZZ_RUNS: process.env.FUZZ_RUNS ?? '3000',
  },
};

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'long' ? LONG : QUICK),
    globalSetup: 'tests/support/global-setup.ts',
    chaiConfig: { truncateThreshold: 0 },
    // Each worker loads ESLint and TypeScript once, for all of its files.
    isolate: false,
    maxWorkers: availableParallelism(),
    // Many tests start real programs, and none measures time.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
