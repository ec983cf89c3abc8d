// The tests that `npm run test:mutation` runs against each mutant of the kernel.
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** Quickest first, since a mutant's run ends at its first failure. */
const FILES = [
  'judgement',
  'certify',
  'region',
  'refutation',
  'private-copy',
  'lying-build',
  'fmap',
  'stages',
  'loops',
  'predicates',
  'refinement',
  'lying-engine',
].map((name) => `test/kernel/${name}.test.js`);

class InOrder extends BaseSequencer {
  sort(files) {
    return FILES.flatMap((name) => files.filter(({ moduleId }) => moduleId.endsWith(name)));
  }
}

export default defineConfig({
  test: {
    include: FILES,
    sequence: { sequencer: InOrder },
    // A property that a mutant fails need not be shrunk.
    env: { NO_SHRINK: '1' },
    setupFiles: ['test/support/seed.js'],
    testTimeout: 300_000,
  },
});
