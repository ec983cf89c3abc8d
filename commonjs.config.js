// Makes the library again as CommonJS, in dist/cjs/, from the built ES modules.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const require = createRequire(import.meta.url);
const SAXEN = 'dist/cjs/saxen/index.cjs';

/** The compiler's output calls across files faster than esbuild's. */
export function converted(source) {
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    esModuleInterop: true,
  };
  // Without the name it would be read as TypeScript, where `a < b, c > (d)` has type arguments, which are erased.
  return ts.transpileModule(source, { compilerOptions, fileName: 'module.js' }).outputText;
}

/** saxen exports only an ES module. The CommonJS file that it ships beside that is older, and cannot stream. */
function convertSaxen() {
  const folder = dirname(require.resolve('saxen/package.json'));
  mkdirSync(dirname(SAXEN), { recursive: true });
  writeFileSync(SAXEN, converted(readFileSync(resolve(folder, 'dist/index.js'), 'utf8')));
  copyFileSync(resolve(folder, 'LICENSE'), resolve(dirname(SAXEN), 'LICENSE'));
}

/** Converts a built module and all that it imports. */
function toCommonJs(path, done) {
  if (done.has(path)) return;
  done.add(path);
  const target = path.replace(resolve('dist'), resolve('dist/cjs'));
  const types = (name) => name.replace(/\.js$/, '.d.ts');
  const text = readFileSync(path, 'utf8');
  mkdirSync(dirname(target), { recursive: true });
  const saxen = JSON.stringify(relative(dirname(target), SAXEN).replaceAll(sep, '/'));
  // h5wasm has no CommonJS, so its import() is hidden from the compiler, which would make it a require().
  const hidden = text.replace("'saxen'", saxen).replace("import('h5wasm')", 'H5WASM');
  // The kernel is proved as it stands, so nothing in it is replaced.
  const isKernel = dirname(path) === resolve('dist/kernel');
  writeFileSync(target, isKernel ? converted(text) : converted(hidden).replace('H5WASM', "import('h5wasm')"));
  copyFileSync(types(path), types(target));
  for (const { fileName } of ts.preProcessFile(text + readFileSync(types(path), 'utf8')).importedFiles)
    if (fileName.startsWith('.')) toCommonJs(resolve(dirname(path), fileName), done);
}

export function buildCommonJs() {
  convertSaxen();
  const { exports: entries } = JSON.parse(readFileSync('package.json', 'utf8'));
  const libraries = Object.values(entries).filter(({ node }) => node !== undefined);
  const done = new Set();
  for (const { module } of libraries) toCommonJs(resolve(module), done);
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

  // In Node, import leads to the CommonJS too: two copies of the kernel would not know each other's values.
  for (const { node } of libraries) {
    const names = Object.keys(require(resolve(node.require))).join(', ');
    writeFileSync(node.import, `export { ${names} } from './index.js';\n`);
    writeFileSync(node.import.replace(/mjs$/, 'd.mts'), "export * from './index.js';\n");
  }
}
