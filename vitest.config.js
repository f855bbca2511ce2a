import { defineConfig } from 'vitest/config';

// No test measures time, so the limits are only there to end a hang.
export default defineConfig({
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
