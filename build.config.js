// Builds dist/: ES modules, the pages, the command's bundles, and the library again as CommonJS.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundleCommand } from './bundle.config.js';
import { buildCommonJs } from './commonjs.config.js';
import { buildPages } from './pages.config.js';

const require = createRequire(import.meta.url);

rmSync('dist', { recursive: true, force: true });
// Types are left to `npm run typecheck`: checking them takes longer than all the rest.
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { stdio: 'inherit' });
await buildPages();
await bundleCommand();
buildCommonJs();
