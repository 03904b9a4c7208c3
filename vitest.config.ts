import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts', 'test/support/note-diagnostics.ts'],
    reporters: ['default', './test/support/provoked-reporter.ts'],
    // The code writer takes half a second to load, so the files of one worker share their modules.
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
