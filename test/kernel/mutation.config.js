// The tests that `npm run test:mutation` runs against each mutant of the kernel.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/kernel/*.test.js'],
    exclude: ['test/kernel/brands.test.js'],
    // A mutant that fails a property need not be shrunk.
    env: { NO_SHRINK: '1' },
    setupFiles: ['test/support/seed.js'],
    testTimeout: 300_000,
  },
});
