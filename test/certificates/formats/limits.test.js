// A small file cannot fill the memory: what is endless, or only declared, is refused at a limit.
import { closeSync, openSync, readSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { bytesOf, sourceOf } from '../../../certificates/bytes/source.js';
import { XmlReader } from '../../../certificates/bytes/xml.js';
import { drained } from '../../../certificates/files/read-files.js';
import { readMesh } from '../../../certificates/formats/index.js';
import { workspace } from '../../support/command.js';
import { npy, npz, POINTS, TRIANGLES } from './samples/gis.js';
import { breakline, KITE_POINTS, landXml, surface } from './samples/landxml.js';

const MIB = 2 ** 20;
const read = (name, content) => readMesh(sourceOf(content, name));
const limit = (words) => expect.objectContaining({ code: 'limit', message: expect.stringContaining(words) });
const walk = (source) =>
  new XmlReader(source).read({ open: (tag) => tag.attribute('a'), text() {}, close() {} });
const attributes = (count) => Array.from({ length: count }, (_, k) => ` a${k}=""`).join('');

test.each([
  ['the nesting of elements', 1024, (n) => `${'<a>'.repeat(n)}${'</a>'.repeat(n)}`],
  ['<r>', 1024, (n) => `<r${attributes(n)}/>`],
  ['a name', 1024, (n) => `<${'r'.repeat(n)}/>`],
  ['a name', 1024, (n) => `<r ${'b'.repeat(n)}=""/>`],
  ['the attribute "a"', MIB, (n) => `<r a="${'1'.repeat(n)}"/>`],
])('in XML, %s may reach %i and no more', (what, most, xml) => {
  walk(sourceOf(xml(most), 'a.xml'));
  expect(() => walk(sourceOf(xml(most + 1), 'a.xml'))).toThrow(limit(`line 1: ${what} is limited to`));
});

test('a point or a face may not be endless, and a breakline may be long', () => {
  const long = '1 '.repeat(MIB);
  for (const [name, parts] of [
    ['P', { points: `<P id="1">${long}</P>` }],
    ['P', { points: `<P id="1">${`<![CDATA[${'1 '.repeat(1000)}]]>`.repeat(600)}</P>` }],
    ['F', { faces: `<F>${long}</F>` }],
  ])
    expect(() => read('a.xml', landXml(surface(parts)))).toThrow(limit(`the text of <${name}> is limited`));
  const source = breakline(`0 0${' '.repeat(2 * MIB)}0 8`);
  expect([...read('a.xml', landXml(surface({ points: KITE_POINTS, source }))).constraints]).toEqual([0, 2]);
});

test.each([
  ['a.xml', () => landXml('<Surface/>'.repeat(65537)), '65,536 surfaces'],
  ['a.2dm', () => `MESH2D\nE3T 1 1 2 3${' 1'.repeat(65537)}\n`, 'line 2: the columns of an element'],
  ['a.ply', () => `ply\nelement vertex 0\n${'property int a\n'.repeat(65536)}`, 'elements and properties'],
  ['a.msh', () => '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Elements\n1\n1 2 900000000 1', 'the tags'],
  ['a.npz', () => npz({ points: npy('<f8', [4e7 + 1, 2], []), faces: TRIANGLES }), '40,000,001 points'],
  ['a.npz', () => npz({ points: npy('<f8', [2, 4e7 + 1], []), faces: TRIANGLES }), '40,000,001 points'],
  [
    'a.npz',
    () => npz({ x: npy('<f8', [5e7], []), y: npy('<f8', [5e7], []), faces: TRIANGLES }),
    '50,000,000 points',
  ],
  [
    'a.npz',
    () => npz({ points: POINTS, faces: TRIANGLES, segments: npy('<i4', [1e8], []) }),
    '50,000,000 constraints',
  ],
])('%s is refused at a limit (%#)', (name, content, words) => {
  expect(() => read(name, content())).toThrow(limit(words));
});

test('JSON that the heap cannot hold is refused under gzip too', () => {
  const { run } = workspace({ 'a.json.gz': gzipSync(`[${'[1.5,2],'.repeat(2e6)}[0,0]]`) });
  expect(run('check a.json.gz', { env: { NODE_OPTIONS: '--max-old-space-size=64' } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not enough memory'),
  });
});

test('a stream is held whole up to its limit, and is not read on past that', () => {
  const bytes = Buffer.alloc(3 * MIB + 5, 'abcdefg');
  const { path } = workspace({ stream: bytes });
  const [whole, cut] = [openSync(path('stream')), openSync(path('stream'))];
  onTestFinished(() => [whole, cut].forEach(closeSync));
  const source = drained(whole, 'a pipe', bytes.length);
  for (const at of [0, MIB - 1, 3 * MIB, bytes.length])
    expect(bytes.subarray(at).equals(bytesOf(source, at))).toBe(true);
  expect(() => drained(cut, 'input', MIB)).toThrow(limit('input: a pipe is limited to 1,048,576 bytes'));
  expect(readSync(cut, Buffer.alloc(MIB))).toBe(MIB);
});
