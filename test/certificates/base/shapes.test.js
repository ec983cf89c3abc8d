// What other libraries hand over is the mesh that is judged.
import { Delaunay } from 'd3-delaunay';
import { BufferGeometry, InterleavedBuffer, InterleavedBufferAttribute, PlaneGeometry } from 'three';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { check, diff, repair, triangulate, verify } from '../../../certificates/index.js';
import { ROOT } from '../../support/command.js';
import { KITE } from '../../support/meshes.js';

const points = [
  [0, 0],
  [8, 0],
  [8, 8],
  [1, 6.25],
];
const raised = points.map(([x, y], k) => [x, y, k]);
const triangles = [
  [0, 1, 2],
  [0, 2, 3],
];

test.each([
  { points, triangles },
  { coords: points, triangles: triangles.flat() },
  { points: raised, triangles },
  { coords: raised.flat(), stride: 3, triangles },
  { points: points.flat(), stride: 2, triangles },
])('%j is the kite', (mesh) => {
  expect(check(mesh)).toEqual(check(KITE));
  expect(diff(mesh, KITE).outcome).toBe('same');
  expect(verify(repair(mesh).certificate, mesh).cause).toBe('mismatch');
  expect(triangulate(mesh).mesh).toEqual(triangulate(KITE).mesh);
  expect(check({ ...mesh, constraints: [[0, 2]] }).verdict).toBe('delaunay');
});

test.each([
  [{ points: points.flat(), triangles }, 'add "stride"'],
  [{ coords: raised.slice(1).flat(), triangles }, 'add "stride": 3'],
  [{ coords: [], stride: 4, triangles }, 'must be 2 or 3'],
  [{ points: [...points, [1, 2, 3]], triangles }, 'points[4] must be a row of 2'],
  [{ points: [...points, [1, null]], triangles }, 'points[4][1] is null'],
  [{ points, triangles: [[0, 1, 2, 3]] }, 'triangles[0] must be a row of 3'],
  [{ points: [[0, 0, Number.NaN]], triangles }, 'the z of point 0'],
])('%j is refused', (mesh, message) => {
  expect(() => check(mesh)).toThrow(message);
});

test('a d3-delaunay object is a mesh, unless it has moved its points', () => {
  expect(check(Delaunay.from(points))).toMatchObject({ verdict: 'delaunay', counts: { points: 4 } });
  expect(() => check(Delaunay.from([0, 1, 2].map((k) => [k, k])))).toThrow('on one line');
});

test('a three.js geometry is a mesh: indexed or not, interleaved, in part, or lying in x and z', () => {
  const plane = () => new PlaneGeometry(4, 2, 2, 2);
  for (const geometry of [plane(), plane().toNonIndexed()])
    expect(check(geometry)).toMatchObject({ verdict: 'delaunay', counts: { points: 9, triangles: 8 } });
  const ground = plane().rotateX(-Math.PI / 2);
  expect(() => check(ground)).toThrow('plane: "xz"');
  expect(check(ground, { plane: 'xz' }).counts).toMatchObject({ points: 9, ties: 4 });

  const buffer = new InterleavedBuffer(Float32Array.from(points.flatMap((p) => [7, ...p, 0])), 4);
  const kite = new BufferGeometry().setAttribute('position', new InterleavedBufferAttribute(buffer, 3, 1));
  kite.setIndex([...triangles.flat(), 0, 0, 0]).setDrawRange(0, 6);
  expect(check(kite).findings).toEqual(check(KITE).findings);
});

test('triples read as pairs, and edges that are not read, get a note', () => {
  const mesh = { coords: [9, 1, 7, 5, 1, 8, 0, 9, 4, 3, 8, 2], triangles: [0, 1, 2] };
  expect(check(mesh, { domain: 'outline' }).notes.join()).toContain('"stride": 3');
  expect(check({ ...mesh, stride: 2 }, { domain: 'outline' }).notes.join()).not.toContain('stride');
  expect(triangulate({ points, edges: [[0, 2]] }).report.notes.join()).toContain('"constraints"');
});

test.each(['constraints', 'holes'])('%s among the options is an error', (name) => {
  for (const job of [check, repair, triangulate])
    expect(() => job(KITE, { [name]: [0, 2] })).toThrow(`"${name}" is not an option`);
});

test('the shapes have types', () => {
  const program = ts.createProgram([`${ROOT}test/certificates/base/shapes.types.ts`], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
    types: [],
  });
  const faults = program.getSemanticDiagnostics(program.getSourceFile(program.getRootFileNames()[0]));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))).toEqual([]);
});
