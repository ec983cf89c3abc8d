// Each reader, on files as other programs write them.
import { describe, expect, test } from 'vitest';
import { readMesh, sourceOf, withMesh } from '../../../certificates/formats/index.js';
import { check, repair, triangulate } from '../../../certificates/index.js';
import { plain, readFiles, typed, writtenFiles } from '../../support/files.js';
import { KITE } from '../../support/meshes.js';
import { judge } from '../../support/oracle.js';

const lines = (text) => text.replaceAll('|', '\n');
const readText = (name, text, options) =>
  readFiles({ [name]: typeof text === 'string' ? lines(text) : text }, options);
const XYZ = '0 0 0|8 0 0|8 8 0|1 6.25 0|';
const NODES = '4 2 0 0|1 0 0|2 8 0|3 8 8|4 1 6.25|';
const OLD_MSH =
  '$MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|4|10 0 0 0|30 8 0 0|20 8 8 0|99 1 6.25 0|$EndNodes|';
const VTK = '# vtk DataFile Version 3.0||ASCII|';
const PLY = 'ply|format ascii 1.0|element vertex 4|property float x|property float y|property float z|';
const RINGS = ['0 0, 8 0, 8 8, 0 0', '0 0, 8 8, 1 6.25, 0 0'];

/** Big-endian numbers, each given as [DataView type, ...values]. */
function packed(...runs) {
  return Buffer.concat(
    runs.flatMap((run) =>
      typeof run === 'string'
        ? [Buffer.from(lines(run), 'latin1')]
        : run.slice(1).map((value) => {
            const view = new DataView(new ArrayBuffer(Number(run[0].match(/\d+/)[0]) / 8));
            view[`set${run[0]}`](0, value);
            return Buffer.from(view.buffer);
          }),
    ),
  );
}

function npy(descr, shape, fortran, ...values) {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`;
  return packed('\x93NUMPY', ['Uint8', 1, 0, header.length, 0], header, ...values);
}

test.each([
  ['a.json', '{"vertices": [[0,0,0],[8,0,0],[8,8,0],[1,6.25,0]], "faces": [0,1,2,0,2,3], "segments": null}'],
  [
    'a.json',
    '{"points": [{"x":0,"y":0},{"x":8,"y":0},{"x":8,"y":8},{"x":1,"y":6.25}], "simplices": [[0,1,2],[0,2,3]]}',
  ],
  [
    'a.json',
    JSON.stringify({
      coords: Float64Array.from(KITE.coords),
      triangles: Uint32Array.from(KITE.triangles),
      _ids: { points: 1 },
    }),
  ],
  [
    'a.obj',
    'mtllib a.mtl|v 0 0|v 8 0 0 1|v 8 8 0 # three|vn 0 0 1|f 1/1/1 -2//1 \\|-1/2|g b|f 1 3 4|v 1 625D-2 0',
  ],
  ['a.off', `OFF4 2 0|${XYZ}3 0 1 2 255 0 0|# more|3 0 2 3`],
  ['a.off', 'CnOFF|2|4 2|0 0 1 1 1 1|8 0 1 1 1 1|8 8 1 1 1 1|1 6.25 1 1 1 1|3 0 1 2|3 0 2 3'],
  [
    'a.ply',
    `ply|format ascii 1.0|comment c|element face 2|property uchar f|property list uchar uint vertex_index|element vertex 4|property float32 y|property list uint8 float t|property float x|end_header|9 3 0 1 2|9 3 0 2 3|0 0 0|0 1 nan 8|8 0 8|6.25 0 1`,
  ],
  [
    'a.ply',
    packed(
      `${PLY.replace('ascii', 'binary_big_endian')}element face 2|property list uchar short vertex_indices|end_header|`,
      ['Float32', 0, 0, 0, 8, 0, 0, 8, 8, 0, 1, 6.25, 0],
      ['Uint8', 3],
      ['Int16', 0, 1, 2],
      ['Uint8', 3],
      ['Int16', 0, 2, 3],
    ),
  ],
  [
    'a.stl',
    `SOLID a b|${['0 0 0|vertex 8 0 0|vertex 8 8 0', '0 0 0|vertex 8 8 0|vertex 1 6.25 0'].map((t) => `facet normal nan nan nan|outer loop|vertex ${t}|endloop|endfacet|`).join('')}endsolid a b`,
  ],
  [
    'a.stl',
    Uint8Array.of(
      ...Buffer.from('solid'),
      ...writtenFiles(typed(KITE), 'a.stl', 'stl-binary')['a.stl'].slice(5),
    ),
  ],
  [
    'a.msh',
    `${OLD_MSH}$Elements|4|1 15 2 0 1 10|5 2 2 7 1 10 30 20|6 2 2 8 1 10 30 20|7 2 2 7 1 10 20 99|$EndElements|$NodeData|1|"a"|$EndNodeData`,
    { regions: false },
  ],
  [
    'a.msh',
    '$MeshFormat|4.1 0 8|$EndMeshFormat|$Nodes|2 4 3 9|1 1 1 2|9|3|0 0 0 0.5|8 0 0 0.7|2 1 0 2|4|5|8 8 0|1 6.25 0|$EndNodes|$Elements|1 2 1 2|2 1 2 2|1 9 3 4|2 9 4 5|$EndElements',
  ],
  [
    'a.vtk',
    `${VTK}DATASET POLYDATA|FIELD f 1|t 1 1 double|0.5|POINTS 4 float|${XYZ}METADATA|INFORMATION 0||POLYGONS 1 4|3 0 1 2|TRIANGLE_STRIPS 1 4|3 0 2 3|CELL_DATA 2|SCALARS a int`,
  ],
  [
    'a.vtk',
    `${VTK}DATASET UNSTRUCTURED_GRID|POINTS 4 double|${XYZ}CELLS 4 7|OFFSETS vtktypeint64|0 3 6 7|CONNECTIVITY vtktypeint64|0 1 2 0 2 3 1|CELL_TYPES 3|5 7 1`,
  ],
  ['a.wkt', `SRID=4326;TIN (${RINGS.map((ring) => `((${ring}))`).join(',')})`],
  ['a.wkt', `polygon((${RINGS[0]}))|POINT EMPTY|TRIANGLE M ((${RINGS[1].replaceAll(',', ' 5,')} 5))`],
  [
    'a.json',
    '{"type": "MultiPolygon", "coordinates": [[[[0,0],[8,0],[8,8],[0,0]]], [[[0,0],[8,8],[1,6.25],[0,0]]]]}',
  ],
  ['standard input', `OFF|4 2 0|${XYZ}3 0 1 2|3 0 2 3`],
  ['a.mesh', `4 2 0|${XYZ}3 0 1 2|3 0 2 3`, { format: 'OFF' }],
])('%s, case %#, is the kite', (name, content, options = {}) => {
  expect(plain(readText(name, content, options))).toEqual(KITE);
});

test.each([
  ['a.obj', 'v 0 0 0|v 1 0 0|v 1 1 0|v 0 1 0|f 1 2 3 4', 'a.obj: line 5: this face is a quadrilateral'],
  [
    'a.obj',
    'v 0 0 0|f 1 1 9|v 1 0 0',
    'line 2: point 9 is out of range: there are 2 points, numbered from 1',
  ],
  ['a.obj', 'v 0 0 0|f 1 1 -2', 'line 2: point -2 is out of range'],
  ['a.obj', 'v 0 nan 0', 'line 1: expected a coordinate (a finite number), found "nan"'],
  ['a.obj', 'v 0,5 1,5 0', 'found "0,5"'],
  ['a.obj', 'v 1e999 0 0', 'finite'],
  ['a.obj', 'v 0 0 0|surf 0 1', 'line 2: "surf" is not an OBJ statement'],
  [
    'a.off',
    'OFF|4000000000 1 0|0 0 0',
    'line 2: the header promises 4,000,000,000 points, but the file has only 24 bytes',
  ],
  ['a.off', `OFF|4 2 0|${XYZ}3 0 1 2`, 'the file ends after 1 of 2 triangles'],
  ['a.off', `OFF|4 1 0|${XYZ}3 0 1 2|3 0 2 3`, 'line 8: there is more data here than the header promises'],
  ['a.off', `OFF|3 1 0|${XYZ}3 0 1 2`, 'line 6: this face has 1 corner'],
  [
    'a.ply',
    packed(`${PLY.replace('ascii', 'binary_big_endian')}end_header|`, ['Float32', 0, 0, 0, 8]),
    /byte \d+: .*truncated/,
  ],
  [
    'a.ply',
    packed(`${PLY.replace('ascii', 'binary_big_endian')}end_header|`, ['Float32', 0, Number.NaN]),
    /byte \d+: .*NaN/,
  ],
  [
    'a.ply',
    'ply|format ascii 1.0|element vertex 1|property float x|end_header|0',
    'needs exactly one number called y',
  ],
  ['a.stl', 'solid|facet normal 0 0 1|outer loop|vertex 0 0 0', 'truncated'],
  ['a.stl', packed('solid'.padEnd(80), ['Uint8', 9, 0, 0, 0], ['Float32', 0, 1]), 'promises 9 triangles'],
  ['a.msh', `${OLD_MSH}$Elements|1|1 3 0 10 30 20 99|$EndElements`, 'line 13: this face is a quadrilateral'],
  ['a.msh', `${OLD_MSH}$Elements|1|1 2 0 10 30 21|$EndElements`, 'line 13: node 21 is out of range'],
  ['a.msh', OLD_MSH.replace('99', '30'), 'have the tag 30'],
  ['a.msh', '$MeshFormat|4.1 1 8', 'it is truncated'],
  ['a.msh', '$MeshFormat|4 0 8', 'version 4 is not read'],
  [
    'a.vtk',
    `${VTK}DATASET UNSTRUCTURED_GRID|POINTS 4 double|${XYZ}CELLS 1 5|4 0 1 2 3|CELL_TYPES 1|10`,
    'cell 0, of type 10',
  ],
  ['a.vtk', `${VTK}DATASET STRUCTURED_POINTS`, 'line 4: expected UNSTRUCTURED_GRID or POLYDATA'],
  [
    'a.wkt',
    'POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))',
    'is a quadrilateral, and only triangles can be judged; to fill it, use triangulate',
  ],
  ['a.wkt', 'POLYGON ((0 0, 1 0, 1 1, 0 1))', 'must end where it begins'],
  ['a.wkt', 'LINESTRING (0 0, 8 8 0 5, 9 1)', 'line 1: this geometry has positions of 2 numbers and of 4'],
  ['a.wkt', 'GEOMETRYCOLLECTION ('.repeat(9000), 'nested too deeply'],
  [
    'a.geojson',
    '{"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[0, 0], [1]]}}]}',
    'features[0].geometry.coordinates[1] is a list of 1',
  ],
  [
    'a.json',
    '{"points": [[0,0],[1,0],[0,1]], "triangles": [[1,2,3]]}',
    /triangles\[0\]: point 3 is out of range.*indexBase: 1/,
  ],
  [
    'a.json',
    '{"points": [[0,0],[1,0],[0,1]], "faces": [[0,1,2],[0,1,2,0]]}',
    'faces[1]: this face is a quadrilateral',
  ],
  [
    'a.json',
    '{"points": [[0,0]], "triangles": [], "triangles": []}',
    '"triangles" and "triangles" would each give',
  ],
  ['a.json', '{"vertices": [0,0,0,1,0,0], "triangles": []}', 'vertices[0] is 0: expected a list of 2'],
  ['a.json', '[[0,0],[1,0],[0,1]]', 'no triangles'],
  ['a.npy', npy('>f8', '9000, 2', 'False'), 'promises 9,000 rows'],
  ['a.npy', npy('<c16', '1, 2', 'False'), 'the type "<c16" is not read'],
  [
    'a.npy',
    npy('>i8', '1, 2', 'False', ['BigInt64', 2n ** 53n + 1n, 0n]),
    'row 0: column 1 is not a finite number that a double holds exactly',
  ],
  ['a.ele', '1 3 0|1 1 2 3', 'a .node file beside it'],
  ['a.node', '2 2 0 0|1 0 0|3 1 1', 'line 3: points must be numbered in order'],
  ['a.bin', 'abc', 'give "format"'],
  ['a.obj', Uint8Array.of(0x1f, 0x8b, 8, 0), 'compressed'],
])('%s, case %#, is refused with its place and cause', (name, content, message) => {
  expect(() => readText(name, content)).toThrow(message);
});

test('a header past the limit is refused at once, however large the file', () => {
  const start = sourceOf('OFF\n50000000 1 0\n'.padEnd(9000), 'a.off');
  expect(() => readMesh({ ...start, size: 2 ** 33 })).toThrow(
    '50,000,000 points are more than the limit of 40,000,000',
  );
  expect(() => readMesh({ ...start, name: 'a.json', size: 2 ** 33 })).toThrow('JSON is limited to');
});

test('NumPy arrays in either byte order and either layout', () => {
  const files = {
    'p.npy': npy('>f4', '4, 2', 'True', ['Float32', 0, 8, 8, 1, 0, 0, 8, 6.25]),
    't.npy': npy('>u2', '2, 3', 'False', ['Uint16', 1, 2, 3, 1, 3, 4]),
  };
  expect(plain(readFiles(files, { triangles: 't.npy' }))).toEqual(KITE);
  const halves = readFiles(
    { 'p.npy': npy('>f2', '1, 2', 'False', ['Uint16', 0xc640, 1]) },
    { purpose: 'points' },
  );
  expect([...halves.coords]).toEqual([-6.25, 2 ** -24]);
});

test("findings give the numbers of the user's file", () => {
  const file = readText('a.msh', `${OLD_MSH}$Elements|2|5 2 0 10 30 20|7 2 0 10 20 99|$EndElements`);
  expect(check(file, file).findings).toMatchObject([{ points: [20, 10, 30, 99], triangles: [5, 7] }]);
});

test('lines and edges are constraints', () => {
  const files = [
    readText('a.obj', 'v 0 0|v 8 0|v 8 8|f 1 2 3|l 1 3 2'),
    readText(
      'a.ply',
      `${PLY}element face 1|property list uchar int vertex_indices|element edge 2|property int vertex1|property int vertex2|end_header|${XYZ}3 0 1 2|0 2|2 1`,
    ),
    readText('a.vtk', `${VTK}DATASET POLYDATA|POINTS 4 float|${XYZ}LINES 1 4|3 0 2 1|POLYGONS 1 4|3 0 1 2`),
  ];
  for (const file of files) expect([...file.constraints]).toEqual([0, 2, 2, 1]);
});

describe("Triangle's files", () => {
  const set = {
    'a.ele': lines('# two|2 3|0 0 1 2|1 0 2 3 # last'),
    'a.node': lines('4 2 2 1|0 0 0 5 9 1|1, 8, 0, 6, 9, 1|2 8 8 7 9 1||3 1 6.25 8 9 1'),
    'a.poly': lines('0 2 0 1|1 1|0 0 2 7|1|0 2.5 3.5|1|0 1 1 4 0.5'),
  };

  test('are found from any one of them', () => {
    for (const name of Object.keys(set)) {
      const file = readFiles(set, {}, [name]);
      expect(plain(file)).toEqual({ ...KITE, z: [5, 6, 7, 8], constraints: [0, 2] });
      expect([[...file.holes], file.constraintTags.values, file.extras.length]).toEqual([
        [2.5, 3.5],
        [[7]],
        3,
      ]);
    }
  });

  test('an error names the file that it is in', () => {
    expect(() => readFiles({ ...set, 'a.node': '4 2\n0 0 x' })).toThrow(/^a.node: line 2: /);
  });

  test('a decimal comma does not split a coordinate in two', () => {
    const coords = (text, name = 'a.node') => [...readText(name, text, { purpose: 'points' }).coords];
    expect(() => coords('2 2 0 1|1 0 0 1|2 8,5 0,25 1')).toThrow(
      'a.node: line 3: the numbers have decimal commas',
    );
    expect(() => coords('1 2|1 0 0|0|1|1 2,5 3', 'a.poly')).toThrow(
      'line 5: the numbers have decimal commas',
    );
    expect(coords('4 2|1,0,5|2 8,5|3, 1, 2|4 3 4 # 1,5')).toEqual([0, 5, 8, 5, 1, 2, 3, 4]);
  });

  test('a .poly of other points is not mixed in', () => {
    expect(() => readFiles({ ...set, 'a.poly': lines('1 2|0 3 3|0|0') })).toThrow('not of one mesh');
    expect([
      ...readFiles({ ...set, 'a.poly': lines('1 2|0 3 3|0|0') }, { purpose: 'points' }, ['a.poly']).coords,
    ]).toEqual([3, 3]);
  });
});

describe('regions', () => {
  // Two kites side by side, each with an illegal diagonal; the one on the left is split between regions.
  const files = {
    'a.ele': lines('4 3 1|1 1 2 3 7|2 1 3 4 9|3 2 5 6 7|4 2 6 3 7'),
    'a.node': `${lines(NODES.replace('4', '6'))}5 16 0\n6 20 8\n`,
  };
  const tagsOf = (file) =>
    Array.from(
      file.regions.of,
      (k, t) => `${file.triangles.slice(3 * t, 3 * t + 3).sort()}: ${file.regions.values[k]}`,
    ).sort();

  test.each([['b.ele'], ['b.msh'], ['b.msh', 'msh22']])(
    'a repair flips within them alone, and %s keeps their tags',
    (name, to = undefined) => {
      const file = readFiles(files);
      const back = readFiles(writtenFiles(withMesh(file, repair(file).mesh), name, to), {}, [name]);
      expect(tagsOf(back)).toEqual(['0,1,2: 7', '0,2,3: 9', '1,2,4: 7', '2,4,5: 7']);
      expect([check(back).verdict, back.regionBoundaries]).toEqual(['delaunay', 1]);
    },
  );

  test('where tags cannot be written, the boundaries stay as constraints', () => {
    const file = readFiles(files);
    expect([...readFiles(writtenFiles(withMesh(file, repair(file).mesh), 'b.obj')).constraints]).toEqual([
      0, 2,
    ]);
  });

  test('they can be ignored', () => {
    expect([true, false].map((regions) => check(readFiles(files, { regions })).counts.illegalEdges)).toEqual([
      1, 2,
    ]);
  });
});

test.each([
  ['a.wkt', 'MULTIPOLYGON (((0 0, 0 9, 9 9, 9 0, 0 0), (2 2, 2 7, 7 7, 7 2, 2 2)), ((3 3, 5 3, 3 5, 3 3)))'],
  [
    'a.geojson',
    '{"type": "MultiPolygon", "coordinates": [[[[0,0],[9,0],[9,9],[0,9],[0,0]], [[2,2],[7,2],[7,7],[2,7],[2,2]]], [[[3,3],[3,5],[5,3],[3,3]]]]}',
  ],
])('a polygon with a hole and an island, in %s, is filled whichever way its rings turn', (name, text) => {
  const { mesh } = triangulate(readText(name, text, { purpose: 'points' }), { domain: 'outline' });
  expect(judge(mesh, 'outline')).toMatchObject({ verdict: 'delaunay', area: 2n * (81n - 25n + 2n) });
});

test('the lines that Gmsh puts between partitions are not constraints', () => {
  const entities =
    '$PartitionedEntities|2|0|0 2 1 0|7 2 1 2 1 2 0 0 0 8 8 0 0 0|8 1 3 1 1 0 0 0 8 0 0 0 0|2 2 1 1 1 0 0 0 8 8 0 0 0|$EndPartitionedEntities|';
  const nodes = `$Nodes|1 4 1 4|2 2 0 4|1|2|3|4|${XYZ}$EndNodes|`;
  const elements = '$Elements|3 4 1 4|1 7 1 1|1 1 3|1 8 1 1|2 1 2|2 2 2 2|3 1 2 3|4 1 3 4|$EndElements';
  expect(
    plain(readText('a.msh', `$MeshFormat|4.1 0 8|$EndMeshFormat|${entities}${nodes}${elements}`)),
  ).toEqual({ ...KITE, constraints: [0, 1] });
});

test('MSH 2.2 with parametric nodes is refused for those', () => {
  expect(() => readText('a.msh', OLD_MSH.replaceAll('Nodes', 'ParametricNodes'))).toThrow('parametric nodes');
});

test('a polyhedral surface with no telling name is WKT', () => {
  expect(readText('a', 'POLYHEDRALSURFACE (((0 0, 8 0, 0 8, 0 0)))').triangles).toHaveLength(3);
});

test('MSH 2.2 that lists the seams between its partitions is refused', () => {
  const read = (line) =>
    readText(
      'a.msh',
      `${OLD_MSH}$Elements|3|1 1 ${line}|2 2 4 0 1 1 1 10 30 20|3 2 4 0 1 1 2 10 20 99|$EndElements`,
    );
  expect(() => read('2 7 12 20 10')).toThrow(
    'line 15: a line element lies between this partition and another',
  );
  expect([...read('4 0 5 1 1 10 20').constraints]).toEqual([0, 2]);
  expect([...read('2 0 5 10 30').constraints]).toEqual([0, 1]);
});

test('triangles to triangulate give their region, and not their edges', () => {
  const file = readText(
    'a.wkt',
    `MULTIPOLYGON (${[...RINGS, '20 0, 24 0, 20 4, 20 0'].map((ring) => `((${ring}))`)})`,
    { purpose: 'points' },
  );
  const { mesh } = triangulate(file, { domain: 'outline' });
  expect([mesh.triangles.length, mesh.constraints.length, judge(mesh, 'outline').verdict]).toEqual([
    9,
    0,
    'delaunay',
  ]);
});

test('a z that is made up is noted', () => {
  expect(readText('a.wkt', 'POINT (0 0)|POINT Z (1 0 5)', { purpose: 'points' }).notes[1]).toBe(
    '1 position has no z: draped on the surface through those that have one (1 beyond it, at the height of its nearest point)',
  );
});

test('VTK cells after the data are refused, not dropped', () => {
  const text = `${VTK}DATASET POLYDATA|POINTS 4 float|${XYZ}POLYGONS 2 8|3 0 1 2|3 0 2 3|POINT_DATA 4|FIELD f 1|lines 1 4 int|1 2 3 4|`;
  expect(plain(readText('a.vtk', text))).toEqual(KITE);
  expect(() => readText('a.vtk', `${text}LINES 1 3|2 0 2`)).toThrow('line 17: LINES must come before');
});

test('a long escaped string in JSON is passed over, and a fault after it is placed', () => {
  const text = JSON.stringify({ note: '"\\'.repeat(3e6), points: [[0, 0]] });
  expect(readFiles({ 'p.json': text }, { purpose: 'points' }).extras).toEqual(['the member "note"']);
  expect(() => readFiles({ 'p.json': `${text}x` })).toThrow(`column ${text.length + 1}`);
});

test('VTK: an empty string in a field is a value, and a strip keeps one winding', () => {
  const field = 'FIELD FieldData 2\nnames 1 3 string\n\nsite%20A\n\n\ntime 1 1 double\n0.5\n';
  const text = `# vtk DataFile Version 4.2\n\nASCII\nDATASET POLYDATA\n${field}POINTS 4 double\n0 0 0 1 0 0 0 1 0 1 1 0\nTRIANGLE_STRIPS 1 5\n4 0 1 2 3\n`;
  expect([...readFiles({ 'm.vtk': text }).triangles]).toEqual([0, 1, 2, 2, 1, 3]);
});
