import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Many tests start real programs, and none measures time.
  test: {
    chaiConfig: { truncateThreshold: 0 },
    include: ['tests/**/*.test.js'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
