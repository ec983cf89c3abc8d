// One mesh in several formats: a quadrilateral that stands between the two triangles of a kite.
import { drawing, face, polyface } from './dxf.js';
import { landXml, surface } from './landxml.js';

export const POINTS = [
  [0, 0, 0],
  [8, 0, 0],
  [8, 8, 0],
  [1, 6.25, 0],
  [16, 0, 0],
  [16, 8, 0],
];
const FACES = [
  [0, 1, 2],
  [1, 4, 5, 2],
  [0, 2, 3],
];
const lines = (list, text) => list.map((item, k) => `${text(item, k + 1)}\n`).join('');
const plus = (corners) => corners.map((p) => p + 1);
const rows = lines(POINTS, (point) => point.join(' '));
const nodes = lines(POINTS, (point, k) => `${k} ${point.join(' ')}`);
const counted = lines(FACES, (corners) => `${corners.length} ${corners.join(' ')}`);
const at = (corners) => corners.map((p) => POINTS[p]);
const rings = FACES.map((corners) => at([...corners, corners[0]]));
const array = (name, values, more = '') =>
  `<DataArray type="Float64" Name="${name}" ${more} format="ascii">${values}</DataArray>`;

/** Where the format has regions, the triangles are in 7 and the quadrilateral in 9. */
export const MIXED = {
  'a.json': JSON.stringify({ points: POINTS, faces: FACES }),
  'rings.json': JSON.stringify(FACES.map(at)),
  'a.obj':
    lines(POINTS, (point) => `v ${point.join(' ')}`) +
    lines(FACES, (corners) => `f ${plus(corners).join(' ')}`),
  'a.off': `OFF\n6 3 0\n${rows}${counted}`,
  'a.ply': `ply\nformat ascii 1.0\nelement vertex 6\n${lines([...'xyz'], (axis) => `property double ${axis}`)}element face 3\nproperty list uchar int vertex_indices\nend_header\n${rows}${counted}`,
  'a.msh': `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n${nodes}$EndNodes\n$Elements\n3\n1 2 2 7 1 1 2 3\n2 3 2 9 2 2 5 6 3\n3 2 2 7 1 1 3 4\n$EndElements\n`,
  'a.vtk': `# vtk DataFile Version 4.2\nt\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 double\n${rows}CELLS 3 13\n${counted}CELL_TYPES 3\n5 9 5\nCELL_DATA 3\nSCALARS m int\nLOOKUP_TABLE default\n7 9 7\n`,
  'a.vtp': `<VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="6" NumberOfPolys="3"><Points>${array('p', rows, 'NumberOfComponents="3"')}</Points><Polys>${array('connectivity', FACES.flat().join(' '))}${array('offsets', '3 7 10')}</Polys><CellData>${array('m', '7 9 7')}</CellData></Piece></PolyData></VTKFile>`,
  'a.geojson': JSON.stringify({ type: 'MultiPolygon', coordinates: rings.map((ring) => [ring]) }),
  'a.wkt': lines(rings, (ring) => `POLYGON Z ((${ring.map((point) => point.join(' '))}))`),
  'a.inp': `6 3 0 0 0\n${nodes}1 7 tri 1 2 3\n2 9 quad 2 5 6 3\n3 7 tri 1 3 4\n`,
  'a.mesh': `MeshVersionFormatted 2\nDimension 2\nVertices 6\n${rows}Quadrilaterals 1\n2 5 6 3 9\nTriangles 2\n1 2 3 7\n1 3 4 7\nEnd\n`,
  'a.xml': landXml(
    surface({
      points: lines(POINTS, ([x, y], k) => `<P id="${k}">${y} ${x}</P>`),
      faces: '<F m="7" n="0 2 3">1 2 3</F><F m="9" n="0 0 0 1">2 5 6 3</F><F m="7" n="1 0 0">1 3 4</F>',
    }),
  ),
  'a.dxf': drawing(FACES.map((corners) => face('G', at(corners)))),
  'polyface.dxf': drawing([polyface('G', POINTS, FACES.map(plus))]),
};

export const samples = Object.entries(MIXED);
