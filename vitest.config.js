import { defineConfig } from 'vitest/config';

/** It watches which modules are loaded, so it needs a worker that has loaded none. */
const START_UP = 'test/cli/start-up.test.ts';

export default defineConfig({
  test: {
    maxWorkers: '100%',
    // No test measures time, so the limits are only there to end a hang.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    projects: [
      // No test leaves state behind, so a worker loads the source once and not for every file.
      {
        extends: true,
        test: { include: ['test/**/*.test.ts'], exclude: [START_UP, '**/node_modules/**'], isolate: false },
      },
      { extends: true, test: { include: [START_UP] } },
    ],
  },
});
