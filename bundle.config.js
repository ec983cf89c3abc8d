// Bundles the compiled command into dist/command/. docs/contributing.md says how it starts.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { build, transform } from 'esbuild';

const CLI = 'dist/certificates/cli';
const FOLDER = 'dist/command';
/** With all that they import, these make one chunk, which every run loads. */
const CORE = [`${CLI}/program.js`, `${CLI}/commands/job.js`];
/** Node loads the other packages, which a plain check does not need. */
const BUNDLED = ['commander', 'fp-ts', 'io-ts', 'saxen'];
const FOR_NODE = { platform: 'node', target: 'node20' };
const BUNDLING = { ...FOR_NODE, bundle: true, format: 'esm', write: false };

const ENTRY = `#!/usr/bin/env node
require('node:module').enableCompileCache?.();
require('../../command/main.js');
`;

const pathFrom = (folder, path) => `./${relative(folder, path).replaceAll(sep, '/')}`;

/** esbuild makes a chunk for each set of entries that share code. If every entry imports the core, that stays whole. */
const wholeCore = {
  name: 'whole-core',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'entry-point' || kind === 'dynamic-import'
        ? { namespace: 'entry', path: pathFrom('.', resolve(resolveDir, path)) }
        : undefined,
    );
    onLoad({ namespace: 'entry', filter: /./ }, ({ path }) => ({
      contents: `${CORE.map((name) => `import './${name}';`).join('')} export * from '${path}';`,
      resolveDir: '.',
    }));
  },
};

/** In a chunk, `import.meta.url` is still the module's own place in dist/. */
const ownUrls = {
  name: 'own-urls',
  setup({ onLoad }) {
    onLoad({ namespace: 'file', filter: /dist.certificates.*\.js$/ }, ({ path }) => {
      const url = `new URL('${pathFrom(FOLDER, path)}', require('node:url').pathToFileURL(__filename)).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
};

/** Node starts CommonJS sooner, but esbuild splits only ES modules. A package keeps its `import()`: it may have no CommonJS. */
async function asCommonJs(chunk) {
  const required = chunk.replace(/\bimport\(("\.\/[^"]+")\)/g, 'Promise.resolve().then(() => require($1))');
  // Node prints the whole line of an uncaught error.
  const options = { ...FOR_NODE, format: 'cjs', minifyWhitespace: true, lineLimit: 200 };
  const { code } = await transform(required, options);
  // esbuild exports getters, which slow a reader's loop. Values will do, since no module exports a `let`.
  return `'use strict';${code}module.exports = { ...module.exports };\n`;
}

function licencesOf(modules) {
  const packages = new Set(modules.flatMap((path) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? []));
  return [...packages].map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`);
}

async function writeChunks() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { outputFiles, metafile } = await build({
    ...BUNDLING,
    entryPoints: { main: `./${CLI}/main.js`, serve: './dist/certificates/audit/serve.js' },
    outdir: FOLDER,
    splitting: true,
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    mainFields: ['module', 'main'],
    plugins: [wholeCore, ownUrls],
    metafile: true,
  });
  const contents = Object.entries(metafile.outputs).map(([path, { inputs }]) => [
    basename(path),
    Object.keys(inputs)
      .filter((name) => !name.startsWith('entry:'))
      .map((name) => name.replace(/^dist\/|.*(?=node_modules\/)/, '')),
  ]);
  mkdirSync(FOLDER);
  for (const { path, text } of outputFiles) writeFileSync(path, await asCommonJs(text));
  writeFileSync(join(FOLDER, 'package.json'), '{ "type": "commonjs" }\n');
  writeFileSync(join(FOLDER, 'contents.json'), JSON.stringify(Object.fromEntries(contents), null, 2));
  writeFileSync(join(FOLDER, 'LICENSES'), licencesOf(contents.flatMap(([, names]) => names)).join('\n\n'));
}

/** Of the command's own folder there remain the two files that Node starts. */
async function leaveEntries() {
  const watcher = `${CLI}/hunt/watcher.js`;
  const { outputFiles } = await build({ ...BUNDLING, entryPoints: [watcher] });
  rmSync(CLI, { recursive: true });
  mkdirSync(`${CLI}/hunt`, { recursive: true });
  writeFileSync(`${CLI}/main.js`, ENTRY, { mode: 0o755 });
  writeFileSync(`${CLI}/package.json`, '{ "type": "commonjs" }\n');
  writeFileSync(watcher, outputFiles[0].text);
  writeFileSync(`${CLI}/hunt/package.json`, '{ "type": "module" }\n');
}

export async function bundleCommand() {
  await writeChunks();
  await leaveEntries();
}
