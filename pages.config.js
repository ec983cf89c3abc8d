// Bundles the viewer for --html, and makes dist/flipcert.html: the page with its worker and examples, in one file.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const EXAMPLES = 'certificates/examples';

/** With the licence of each package in it. It can stand in a script element. */
function bundled(entry, define = {}) {
  const { outputFiles, metafile } = buildSync({
    // Not from the source, where a stray .js would be taken for the .ts that was proved.
    entryPoints: [`dist/certificates/${entry}.js`],
    bundle: true,
    minify: true,
    target: 'es2022',
    define,
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const packages = Object.keys(inputs).flatMap((path) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? []);
  const licences = [...new Set(packages)].map(
    (name) => `/* ${name}\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8').replaceAll('\r', '')}*/\n`,
  );
  return (outputFiles[0].text + licences.join('')).replaceAll('<!--', '\\x3c!--');
}

export async function buildPages() {
  writeFileSync('dist/certificates/pictures/viewer.bundle.js', bundled('pictures/viewer/standalone'));
  const examples = readdirSync(EXAMPLES).map((name) => [name, readFileSync(`${EXAMPLES}/${name}`, 'utf8')]);
  const script = bundled('page/app', {
    WORKER: JSON.stringify(bundled('page/worker')),
    EXAMPLES: JSON.stringify(Object.fromEntries(examples)),
  });
  const { documentOf } = await import('./dist/certificates/page/document.js');
  const digest = (text) => `sha256-${createHash('sha256').update(text).digest('base64')}`;
  writeFileSync('dist/flipcert.html', documentOf(script, digest));
}
