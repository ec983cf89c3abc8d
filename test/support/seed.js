// Seeds every property test.
import fc from 'fast-check';

// Every run tries the same cases. SEED=n tries others.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 2010),
  numRuns: 200,
  endOnFailure: process.env.NO_SHRINK !== undefined,
});
