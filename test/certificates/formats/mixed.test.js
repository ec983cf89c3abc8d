// Faces of four or more corners: read, given back whole, and written from scratch.
import { expect, test } from 'vitest';
import { cornersOfFace, FacesBuilder } from '../../../certificates/base/faces.js';
import { FORMATS, toBytes, withMesh, writeMesh } from '../../../certificates/formats/index.js';
import { readFiles, typed, writtenFiles } from '../../support/files.js';
import { drawing, entity, face } from './samples/dxf.js';
import { breakline } from './samples/landxml.js';
import { MIXED, POINTS } from './samples/mixed.js';
import { selafin } from './samples/selafin.js';

const read = (name, options, content = MIXED[name]) =>
  readFiles({ [name]: content }, { mixed: true, ...options });
/** Places in POINTS, since some formats number their points anew. */
const placed = ({ coords }, list) =>
  Array.from(list, (p) => POINTS.findIndex(([x, y]) => x === coords[2 * p] && y === coords[2 * p + 1]));
const facesOf = (file) =>
  Array.from(file.otherFaces.ends, (_, f) => placed(file, cornersOfFace(file.otherFaces, f)));
const tagsOf = (tags) => Array.from(tags.of, (k) => tags.values[k]);
const withArray = (name) => (/\.vt.$/.test(name) ? { regionArray: 'm' } : {});

function meshOf(faces, more) {
  const builder = new FacesBuilder();
  for (const corners of faces) builder.add(corners, 0);
  return typed({
    coords: POINTS.flatMap((point) => point.slice(0, 2)),
    triangles: [0, 1, 2, 0, 2, 3],
    ...builder.finish(),
    ...more,
  });
}

/** The kite's other diagonal. */
function flipped(file) {
  const own = placed(file, POINTS.keys());
  const triangles = Uint32Array.from([1, 2, 3, 0, 1, 3], (p) => own.indexOf(p));
  return withMesh(file, { coords: file.coords, triangles, constraints: file.constraints });
}

const BY_DEFAULT = ['a.inp', 'a.mesh', 'a.xml', 'a.dxf', 'polyface.dxf'];
const FROM_ONE = ['a.obj', 'a.msh', 'a.inp', 'a.xml'];

test.each(Object.keys(MIXED))('%s is read with the numbers of its faces', (name) => {
  const file = read(name);
  expect([placed(file, file.triangles), facesOf(file)]).toEqual([[0, 1, 2, 0, 2, 3], [[1, 4, 5, 2]]]);
  const numbers = [file.numbering.triangles, file.otherFaces.numbers].flatMap((list) =>
    list.length ? [...list] : list,
  );
  // Medit counts each kind of element from 1.
  expect(numbers).toEqual(name === 'a.mesh' ? [1, 1] : FROM_ONE.includes(name) ? [1, 3, 2] : [0, 2, 1]);
  if (BY_DEFAULT.includes(name)) expect(facesOf(read(name, { mixed: undefined }))).toHaveLength(1);
  else if (name !== 'rings.json') expect(() => read(name, { mixed: undefined })).toThrow('mixed: true');
  const points = read(name, { mixed: undefined, purpose: 'points' });
  expect([points.coords.length, points.otherFaces, points.faceTags]).toEqual([12, undefined, undefined]);
});

test.each(['a.msh', 'a.vtk', 'a.vtp', 'a.inp', 'a.mesh', 'a.xml'])(
  '%s has tags for each kind of face',
  (name) => {
    const file = read(name, withArray(name));
    for (const { regions, faceTags } of [file, flipped(file)]) {
      expect([tagsOf(regions), tagsOf(faceTags)]).toEqual([[[7], [7]], [[9]]]);
      expect(faceTags.values).toBe(regions.values);
    }
    expect(read(name, { ...withArray(name), regions: false }).faceTags).toBeUndefined();
  },
);

test.each([...BY_DEFAULT, 'a.msh', 'a.vtk', 'a.vtp'])('%s is given back with its quadrilateral', (name) => {
  const { files, keepsInput } = writeMesh(flipped(read(name, { keepOriginal: true })), name);
  const back = read(name, {}, toBytes(files[0].chunks));
  const triangles = [0, 3].map((h) =>
    placed(back, back.triangles.subarray(h, h + 3))
      .sort()
      .join(''),
  );
  expect([keepsInput, triangles.sort(), facesOf(back)]).toEqual([true, ['013', '123'], [[1, 4, 5, 2]]]);
});

test("LandXML mends a quadrilateral's neighbours, and a triangle's that is one", () => {
  const text = MIXED['a.xml']
    .replace(/(<F m="7".*?<\/F>)(.*?<\/F>)(.*<\/F>)/, '$3$2$1')
    .replace('0 0 0 1', '0 0 0 3');
  const { files } = writeMesh(flipped(read('a.xml', { keepOriginal: true }, text)), 'a.xml');
  const faces = Buffer.from(toBytes(files[0].chunks))
    .toString()
    .match(/n="[\d ]+">[\d ]+/g);
  expect(faces).toEqual(['n="2 0 3">2 3 4', 'n="0 0 0 1">2 5 6 3', 'n="0 1 0">1 2 4']);
});

test('a LandXML quadrilateral may be invisible, and a grid is read', () => {
  const hidden = read('a.xml', {}, MIXED['a.xml'].replace('m="9"', 'i="1"'));
  expect([hidden.otherFaces, hidden.coords.length, [...hidden.numbering.triangles]]).toEqual([
    undefined,
    8,
    [1, 3],
  ]);
  const grid = MIXED['a.xml'].replace('"TIN"', '"grid"').replace(/<F m="7".*?<\/F>/g, '');
  expect(facesOf(read('a.xml', {}, grid))).toEqual([[1, 4, 5, 2]]);
});

test('a breakline is matched to the side of a quadrilateral', () => {
  const xml = read(
    'a.xml',
    {},
    MIXED['a.xml'].replace('<SourceData>', `<SourceData>${breakline('1e-9 16 8 16')}`),
  );
  const line = entity('LINE', 'L', [[16, 1e-9, 0], POINTS[5]]);
  const dxf = read(
    'a.dxf',
    { breaklines: ['L'] },
    drawing([
      face(
        'G',
        [1, 4, 5, 2].map((p) => POINTS[p]),
      ),
      line,
    ]),
  );
  for (const file of [xml, dxf]) {
    expect(placed(file, file.constraints)).toEqual([4, 5]);
    expect(file.remarks.map(({ code }) => code)).not.toContain('stray-breaklines');
  }
});

test('a pixel is read round its rim, a repeated element once, and Selafin of quadrilaterals', () => {
  const pixel = MIXED['a.vtk'].replace('4 1 4 5 2', '4 1 4 2 5').replace('5 9 5', '5 8 5');
  const repeated = read(
    'a.msh',
    {},
    MIXED['a.msh'].replace('\n3\n', '\n4\n').replace('3 2 2 7', '9 3 2 4 2 2 5 6 3\n3 2 2 7'),
  );
  const slf = selafin({ coords: meshOf([]).coords, triangles: [1, 4, 5, 2], corners: 4 });
  for (const file of [read('a.vtk', {}, pixel), repeated, read('a.slf', { mixed: undefined }, slf)])
    expect(facesOf(file)).toEqual([[1, 4, 5, 2]]);
  expect(tagsOf(repeated.faceTags)).toEqual([[9, 4]]);
});

test.each([
  ['a.json', '[1,4,5,2]', '[1,4,5,6]', 'faces[1]: point 6 is out of range'],
  ['a.json', '[1,4,5,2]', '[1,4,5,"2"]', 'faces[1][3] is "2"'],
  ['a.json', '[1,4,5,2]', '[1,4]', 'has 2 corners'],
  ['a.obj', '5 6 3', '5 6 7', 'point 7 is out of range'],
  ['a.obj', '5 6 3', '5 '.repeat(600), '601 corners are more than the limit'],
  ['a.ply', '4 5 2', '4 5 6', 'point 6 is out of range'],
  ['a.vtk', '5 9 5', '5 10 5', 'of type 10'],
  ['a.wkt', '))', '), (4 1, 6 1, 6 2, 4 1))', 'has holes'],
  ['a.xml', '2 5 6 3', '2 5 6 7', 'no point has the id 7'],
])('%s with %s changed is still refused: %#', (name, from, to, message) => {
  expect(() => read(name, {}, MIXED[name].replace(from, to))).toThrow(message);
});

test('faces from scratch wind as the triangles do, in each plane and across the date line', () => {
  const written = (mesh) => Buffer.from(writtenFiles(mesh, 'a.obj')['a.obj']).toString().match(/^f .*/gm);
  expect(written(meshOf([[1, 2, 5, 4]]))).toEqual(['f 1 2 3', 'f 1 3 4', 'f 2 5 6 3']);
  expect(written(meshOf([[1, 4, 5, 2]], { plane: 'xz', z: [0, 0, 0, 0, 0, 0] }))).toEqual([
    'f 1 3 2',
    'f 1 4 3',
    'f 2 3 6 5',
  ]);
  const coords = POINTS.flatMap(([x, y]) => [x > 10 ? x - 190 : x + 170, y]);
  expect(written(meshOf([[1, 4, 5, 2]], { coords, sphere: true }))[2]).toBe('f 2 5 6 3');
});

test('their corners are used points', () => {
  const mesh = meshOf([[1, 4, 5, 2]], { onlyTriangles: true });
  expect(writeMesh(mesh, 'a.wkt').faithful).toBe(true);
  const msh = writtenFiles(meshOf([[1, 4, 5, 2]], { auxiliary: Uint32Array.of(4) }), 'a.msh');
  expect(readFiles(msh, { mixed: true }).auxiliary).toHaveLength(0);
});

test('binary PLY counts past 255 corners', () => {
  const corners = Array.from({ length: 300 }, (_, k) => k % 2);
  expect(facesOf(readFiles(writtenFiles(meshOf([corners]), 'a.ply'), { mixed: true }))).toEqual([corners]);
});

test('2DM has quadrilaterals as E4Q, with their materials', () => {
  const text = Buffer.from(writtenFiles(read('a.msh'), 'a.2dm')['a.2dm']).toString();
  expect(text).toContain('E3T 2 1 3 4 7\nE4Q 3 2 5 6 3 9\n');
});

const writers = FORMATS.map((format) => [format.name, format]);

test.each(writers)(
  '%s reads them back, or refuses to write them',
  (name, { extensions, holds, onlyQuadrilaterals }) => {
    const file = `a${extensions[0]}`;
    const values = [[7], [9]];
    for (const faces of [
      [
        [1, 4, 5, 2],
        [0, 1, 2, 3],
      ],
      [
        [0, 4, 5, 2, 3],
        [1, 4, 5, 2],
      ],
    ]) {
      const mesh = meshOf(faces, {
        constraints: [0, 1],
        regions: { of: [0, 0], values },
        faceTags: { of: [0, 1], values },
      });
      if (!holds.includes('faces') || (onlyQuadrilaterals && faces[0].length > 4)) {
        expect(() => writeMesh(mesh, file, name)).toThrow('to: "vtu"');
        continue;
      }
      const back = readFiles(writtenFiles(mesh, file, name), {
        mixed: true,
        ...(/vt[up]/.test(name) && { regionArray: 'MaterialIDs' }),
      });
      expect([[...back.triangles], facesOf(back)]).toEqual([[...mesh.triangles], faces]);
      if (holds.includes('constraints')) expect([...back.constraints.subarray(0, 2)]).toEqual([0, 1]);
      if (holds.includes('tags'))
        expect([tagsOf(back.regions), tagsOf(back.faceTags)]).toEqual([[[7], [7]], values]);
    }
  },
);
