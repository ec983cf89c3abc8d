// What the command's chunks hold, and which of them a check loads.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../../support/command.js';
import { KITE } from '../../support/meshes.js';

const CONTENTS = JSON.parse(readFileSync(join(ROOT, 'dist/command/contents.json'), 'utf8'));
const MODULES = Object.values(CONTENTS).flat();

test('the chunks hold one copy of the kernel, and of every other module', () => {
  expect(MODULES).toContain('kernel/certify.js');
  expect(MODULES).toEqual([...new Set(MODULES)]);
});

test('no module exports a variable, since a chunk exports the values that it has once loaded', () => {
  const sourceOf = (name) => readFileSync(join(ROOT, name.replace(/js$/, 'ts')), 'utf8');
  const own = MODULES.filter((name) => !name.startsWith('node_modules/'));
  expect(own.filter((name) => /^export (let|var) /m.test(sourceOf(name)))).toEqual([]);
});

test('a plain check loads no other command or format, no picture and nothing of the specification', () => {
  const { run, path, read } = workspace({ 'kite.json': KITE });
  expect(run('check kite.json', { env: { NODE_V8_COVERAGE: path('loaded') } }).status).toBe(1);
  const { result } = JSON.parse(read(`loaded/${readdirSync(path('loaded'))[0]}`));
  const loaded = result
    .filter(({ url }) => url.startsWith('file:'))
    .flatMap(({ url }) => (url.includes('/dist/command/') ? CONTENTS[basename(url)] : url))
    .map((name) => name.replace(/.*\b(dist|node_modules)\//, ''));
  const matching = (pattern) => loaded.filter((name) => pattern.test(name));
  expect(matching(/kernel\/certify/)).toEqual(['kernel/certify.js']);
  expect(matching(/\/commands\//)).toEqual(['certificates/cli/commands/job.js']);
  // A JSON file may be GeoJSON, and the registry knows WKB by its pattern.
  expect(matching(/formats\/(?!shared\/|json\/|geojson|wkb\/pattern)[\w-]+\//)).toEqual([]);
  expect(loaded).toContain('certificates/formats/json/json.js');
  expect(matching(/^spec\/|\/(audit|pictures)\/|coq|^ts-pattern|^tiny/)).toEqual([]);
});
