// Puts the compiled command into bundles, in dist/command/, for certificates/cli/bundles.ts to load.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import ts from 'typescript';

const CLI = 'dist/certificates/cli';
const FOLDER = 'dist/command';
const MAIN = 'certificates/cli/main.js';
/** What the first bundle holds, with all that these import. */
const FIRST = [MAIN, 'certificates/cli/commands/check.js'];
/** Node loads the other packages, which a plain check does not need. */
const PACKAGES = ['commander', 'io-ts', 'saxen'];
const FOR_NODE = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', write: false };

/** The compiler converts it, since a bundler's `var` and getters would slow the hot loops. */
function ownModule(name) {
  const [imports, later] = [[], []];
  const nameOf = (path) => (path.startsWith('.') ? posix.join(posix.dirname(name), path) : path);
  const text = readFileSync(`dist/${name}`, 'utf8')
    .replace(/^#!.*/, '')
    .replaceAll('import.meta.url', `$bundles.urlOf('${name}')`)
    .replace(/\bimport\(['"](.+?)['"]\)/g, (_, path) => {
      if (!path.startsWith('.')) return `$bundles.importPackage('${path}')`;
      later.push(nameOf(path));
      return `Promise.resolve().then(() => $bundles.load('${nameOf(path)}'))`;
    });
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const code = ts
    .transpileModule(text, { compilerOptions })
    .outputText.replace(/\brequire\("(.+?)"\)/g, (_, path) => {
      if (path.startsWith('.') || PACKAGES.includes(path)) imports.push(nameOf(path));
      return `require('${nameOf(path)}')`;
    });
  return { code, imports, later, packages: [] };
}

function packageModule(name) {
  const entry =
    name === 'commander'
      ? { contents: `module.exports = require('${name}');` }
      : { contents: `export * from '${name}';` };
  const { outputFiles, metafile } = buildSync({
    ...FOR_NODE,
    stdin: { ...entry, resolveDir: '.' },
    platform: 'neutral',
    external: ['node:*'],
    mainFields: ['module', 'main'],
    metafile: true,
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? [],
  );
  return { code: `'use strict';${outputFiles[0].text}`, imports: [], later: [], packages };
}

/** One bundle for the start, and one for each module that is loaded later, with what the first lacks. */
function writeBundles(bundleName) {
  const modules = new Map();
  const closureOf = (names) => {
    const all = new Set(names);
    for (const name of all) {
      if (!modules.has(name))
        modules.set(name, PACKAGES.includes(name) ? packageModule(name) : ownModule(name));
      for (const other of modules.get(name).imports) all.add(other);
    }
    return [...all];
  };
  const write = (entry, names) => {
    const bodies = names.map(
      (name) => `'${name}': function (exports, require, module, $bundles) {\n${modules.get(name).code}\n}`,
    );
    // Names and spaces only: no expression is rewritten.
    const { code } = transformSync(`({${bodies}})`, { minifyIdentifiers: true, minifyWhitespace: true });
    writeFileSync(join(FOLDER, bundleName(entry)), code);
  };
  const first = closureOf(FIRST);
  write(MAIN, first);
  const done = new Set(first);
  for (const { later } of modules.values())
    for (const entry of later) {
      if (!done.has(entry))
        write(
          entry,
          closureOf([entry]).filter((name) => !first.includes(name)),
        );
      done.add(entry);
    }
  const licences = [...new Set([...modules.values()].flatMap(({ packages }) => packages))].map(
    (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
  );
  writeFileSync(join(FOLDER, 'LICENSES'), licences.join('\n\n'));
}

/** V8 compiles a function when it is first called, so the commonest commands are run before the bytecode is taken. */
function keepBytecode() {
  const example = resolve('certificates/examples/field.json');
  const commands = [
    ['check', example],
    ...['json', 'obj', 'ply', 'off', 'stl', 'msh', 'vtk'].flatMap((extension) => [
      ['triangulate', example, '-o', `mesh.${extension}`],
      ['check', `mesh.${extension}`],
    ]),
    ['repair', example, '-o', 'repaired.json'],
  ];
  const program = `
    import { createRequire } from 'node:module';
    const require = createRequire(${JSON.stringify(resolve(CLI, 'main.js'))});
    const { Bundles } = await import(require('node:url').pathToFileURL(require.resolve('./bundles.js')));
    const bundles = new Bundles(${JSON.stringify(resolve(FOLDER))}, require);
    process.argv.splice(1, Infinity, 'flipcert', '--version');
    const { run } = bundles.load('${MAIN}');
    for (const words of ${JSON.stringify(commands)}) {
      await new Promise(setImmediate);
      process.argv.splice(2, Infinity, ...words);
      await run();
      if (process.exitCode === 2) process.exit();
    }
    bundles.keepBytecode();
    process.exitCode = 0;`;
  const cwd = mkdtempSync(join(tmpdir(), 'flipcert-build-'));
  try {
    writeFileSync(join(cwd, 'warm.mjs'), program);
    // V8 takes bytecode only under the flags that it was made with.
    execFileSync(process.execPath, ['warm.mjs'], { cwd, env: { ...process.env, NODE_OPTIONS: '' } });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Of the command's own folder there remain the two files that Node starts. */
function leaveEntries() {
  const joined = (name, format) =>
    buildSync({ ...FOR_NODE, format, entryPoints: [`${CLI}/${name}`] }).outputFiles[0].text;
  const files = {
    'main.js': joined('launch.js', 'cjs'),
    'package.json': '{ "type": "commonjs" }\n',
    'hunt/watcher.js': joined('hunt/watcher.js', 'esm'),
    'hunt/package.json': '{ "type": "module" }\n',
  };
  rmSync(CLI, { recursive: true });
  mkdirSync(`${CLI}/hunt`, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`${CLI}/${name}`, text);
  chmodSync(`${CLI}/main.js`, 0o755);
}

export async function bundleCommand() {
  mkdirSync(FOLDER);
  writeBundles((await import(`./${CLI}/bundles.js`)).bundleName);
  keepBytecode();
  leaveEntries();
}
