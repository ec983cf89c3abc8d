// VTU and VTP: every way of storing an array, pieces, regions, and giving a file back whole.
import { expect, test } from 'vitest';
import { plain, readFiles, repairedFile, writtenFiles } from '../../support/files.js';
import { POINTS, TRIANGLES } from './samples/vtk.js';
import { KITES, STRIPS, vtkXml } from './samples/vtu.js';

const read = (content, options, name = 'a.vtu') => readFiles({ [name]: content }, options);
const regionsOf = ({ regions }) => Array.from(regions.of, (k) => regions.values[k][0]);
const MATERIALS = { regionArray: 'MaterialIDs' };
const LAYOUTS = Object.entries({
  storage: ['ascii', 'binary', 'base64', 'raw'],
  zlib: [false, true],
  together: [false, true],
  header: ['UInt32', 'UInt64'],
  little: [false, true],
}).reduce(
  (all, [key, values]) => all.flatMap((one) => values.map((value) => ({ ...one, [key]: value }))),
  [{}],
);
const withArray = (piece, section, index, values) => ({
  ...piece,
  [section]: piece[section].with(index, piece[section][index].with(2, values)),
});
const MOVED = withArray(
  KITES,
  'Points',
  0,
  POINTS.map((value, k) => (k % 3 === 0 ? value + 50 : value)),
);

test.each(LAYOUTS)('two pieces are read, and given back: %j', (layout) => {
  const content = vtkXml([KITES, MOVED], layout);
  const file = read(content, MATERIALS);
  expect([...file.triangles]).toEqual([...TRIANGLES, ...TRIANGLES.map((p) => p + 7)]);
  expect([...file.coords.subarray(12, 16)]).toEqual([30, 8, 50, 4]);
  expect([...file.constraints.subarray(0, 4)]).toEqual([0, 1, 7, 8]);

  const { bytes, flips, keepsInput } = repairedFile('a.vtu', content, MATERIALS);
  expect([flips, keepsInput]).toEqual([2, true]);
  const back = read(bytes, MATERIALS);
  expect(regionsOf(back)).toEqual([1, 2, -3, -3, 1, 2, -3, -3]);
  expect(repairedFile('a.vtu', bytes, MATERIALS).bytes).toEqual(bytes);
  if (layout.zlib) return;
  const pieces = [KITES, MOVED].map((piece, k) =>
    withArray(piece, 'Cells', 0, [0, 1, ...back.triangles.slice(12 * k, 12 * k + 12).map((p) => p - 7 * k)]),
  );
  expect(Buffer.from(bytes)).toEqual(vtkXml(pieces, layout));
});

test.each(['utf8', 'utf16le'])('a file in %s with a byte-order mark is given back', (encoding) => {
  const content = Buffer.from(`\ufeff${vtkXml([KITES], { storage: 'base64', zlib: true })}`, encoding);
  expect(repairedFile('a.vtu', content)).toMatchObject({ flips: 2, keepsInput: true });
});

test('polygonal data has polygons before strips, and a strip that changes is written afresh', () => {
  const content = vtkXml([STRIPS], { storage: 'raw', type: 'PolyData' });
  const file = read(content, { regionArray: 'zone' }, 'stdin');
  expect([file.format, file.precision, regionsOf(file)]).toEqual(['vtp', 'single', [1, 1, 2, 2]]);
  expect([...file.constraints]).toEqual([3, 0, 0, 1]);
  expect(repairedFile('a.vtp', content).warnings[0]).toContain('cell 3 is a triangle strip');
});

test('a flip between two pieces is written afresh', () => {
  const piece = (points) => ({
    counts: 'NumberOfPoints="3" NumberOfPolys="1"',
    Points: [
      ['Points', 'Float64', points.flatMap((p) => POINTS.slice(3 * p, 3 * p + 3)), 'NumberOfComponents="3"'],
    ],
    Polys: [
      ['connectivity', 'Int32', [0, 1, 2]],
      ['offsets', 'Int32', [3]],
    ],
  });
  const content = vtkXml([piece([0, 1, 2]), piece([0, 2, 3])], { type: 'PolyData' });
  expect(repairedFile('a.vtp', content).warnings[0]).toContain('from one piece of the file to another');
});

test.each(['b.vtu', 'b.vtp'])('%s is the same mesh with or without its regions', (name) => {
  const file = read(vtkXml([KITES]), MATERIALS);
  const files = writtenFiles(file, name);
  expect(plain(readFiles(files))).toEqual(plain(file));
  expect(readFiles(files).notes.join()).toContain('regionArray: "MaterialIDs"');
  expect(regionsOf(readFiles(files, MATERIALS))).toEqual([1, 2, -3, -3]);
});

const ZLIB = String(vtkXml([KITES], { storage: 'binary', zlib: true }));
const changed = (section, index, values, layout) =>
  vtkXml([withArray(KITES, section, index, values)], layout);
test.each([
  [/LZ4, and only zlib is read: .*pyvista/, ZLIB.replace('ZLib', 'LZ4')],
  [/LZMA/, ZLIB.replace('ZLib', 'LZMA')],
  [/has 168 bytes by its header, where 144/, ZLIB.replace('Points="7"', 'Points="6"')],
  [/damaged compressed data in block 0/, ZLIB.replace(/(eJ.{3})./, '$1/')],
  [/not valid base64/, ZLIB.replace('eJ', 'e!')],
  [/truncated/, vtkXml([KITES], { storage: 'raw' }).subarray(0, -100)],
  [/point 7 is out of range/, changed('Cells', 0, [0, 7, ...TRIANGLES])],
  [/offsets must rise/, changed('Cells', 1, [2, 8, 5, 11, 14])],
  [/has 4 values, and should have 5/, changed('Cells', 2, [3, 5, 5, 5])],
  [/cell 1: this face is a quadrilateral/, changed('Cells', 1, [2, 6, 8, 11, 14])],
  [/line 7: expected a value/, changed('Points', 0, POINTS.with(3, 'x'))],
  [/point 1 the coordinate NaN/, changed('Points', 0, POINTS.with(3, Number.NaN), { storage: 'raw' })],
])('refused: %s', (message, content) => {
  expect(() => read(content)).toThrow(message);
});

test('a parallel file and an unknown array are named', () => {
  expect(() => read('<VTKFile type="PUnstructuredGrid"></VTKFile>', {}, 'a.pvtu')).toThrow(/\.pvtu.*pyvista/);
  expect(() => read(ZLIB, { regionArray: 'rock' })).toThrow('the file has "MaterialIDs"');
});

test('linear Lagrange triangles are read', () => {
  const array = (type, name, values) =>
    `<DataArray type="${type}" Name="${name}" format="ascii">${values}</DataArray>`;
  const points = array('Float64', 'p', '0 0 0 4 -1 0 8 0 0 4 1 0');
  const cells =
    array('Int32', 'connectivity', '0 1 2 0 2 3') +
    array('Int32', 'offsets', '3 6') +
    array('Int8', 'types', '69 69');
  const text = `<VTKFile type="UnstructuredGrid" version="2.2"><UnstructuredGrid><Piece NumberOfPoints="4" NumberOfCells="2"><Points>${points}</Points><Cells>${cells}</Cells></Piece></UnstructuredGrid></VTKFile>`;
  expect(repairedFile('a.vtu', text)).toMatchObject({ flips: 1, keepsInput: true });
});
