import { defineConfig } from 'vitest/config';

const common = { setupFiles: ['test/support/seed.js'], testTimeout: 300_000 };

// A test named like x.interop.js needs other programs, and has a script of its own in package.json.
const projects = [
  { test: { ...common, name: 'unit', include: ['test/**/*.test.js'] } },
  ...['interop', 'browser', 'coq', 'package'].map((name) => ({
    test: { ...common, name, include: [`test/**/*.${name}.js`] },
  })),
];

export default defineConfig({ test: { projects } });
