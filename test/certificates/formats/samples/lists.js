// A kite with an illegal edge, in each format that lists nodes and elements; where it may, with a square beside it.
const NODES = ['0 0 1', '8 0 2', '8 8 3', '1 6.25 4', '16 0 5', '16 8 6'];
const lines = (count, line) =>
  NODES.slice(0, count)
    .map((node, k) => `${line(node, k + 1)}\n`)
    .join('');

export const MIKE = `100079  1000  4  UTM-33\n${lines(4, (node, n) => `${n} ${node} 1`)}2 3 21\n1 1 2 3 \n2 1 3 4 \n`;
export const FVCOM = `Node Number = 4\nCell Number = 2\n1 1 2 3 1\n2 1 3 4 1\n${lines(4, (node, n) => `${n} ${node}`)}`;
export const SU2 = `% a kite
NDIME= 2
NELEM=2
5\t0\t1\t2\t0
5 0 2 3
NPOIN= 4 4
0 0 0
8 0 1
8 8
1 6.25 3
NMARK= 1
MARKER_TAG= wall
MARKER_ELEMS= 1
3 0 1
FFD_NBOX= 1
FFD_CORNER_POINTS= 1
-1 -1
`;
export const tin = (name) =>
  `BEGT\nTNAM ${name}\nTCOL 0 0 255\nVERT 4\n${lines(4, (node) => `${node} 0`)}TRI 2\n1 2 3\n1 3 4\nENDT\n`;
export const TIN = `TIN\n${tin('ground')}`;

export const MIXED = {
  'a.mesh': `6 NON-UTM\n${lines(6, (node, n) => `${n} ${node} 0`)}3 4 25\n1 1 2 3 0\n2 2 5 6 3\n3 1 3 4\n`,
  'a.2dm': `MESH2D\nE3T 1 1 2 3 7\nE4Q 2 2 5 6 3 9\nE3T 3 1 3 4 7\n${lines(6, (node, n) => `ND ${n} ${node}`)}`,
  'a.gr3': `bay\n3 6\n${lines(6, (node, n) => `${n} ${node}`)}1 3 1 2 3\n2 4 2 5 6 3\n3 3 1 3 4\n`,
  'a.su2': `NDIME= 2\nNPOIN= 6\n${lines(6, (node) => node)}NELEM= 3\n5 0 1 2\n9 1 4 5 2\n5 0 2 3\n`,
};

export const samples = [
  ['a.mesh', MIKE],
  ['a_grd.dat', FVCOM],
  ['a.su2', `NZONE= 1\nIZONE= 1\n${SU2}`],
  ['a.tin', TIN],
  ...Object.entries(MIXED),
];
