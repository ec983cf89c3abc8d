// AVS UCD with padded numbers, each kind of cell that is read, and data on nodes and cells.
export const LAYER = `# a layer
    4    4    1    1    0
001 0.0E+00 0.0E+00 0.0E+00
002 8.0E+00 0.0E+00 0.0E+00
003 8.0E+00 8.0E+00 0.0E+00
004 1.0E+00 6.25E+00 0.0E+00
001   5  tri  1  2  3
002   5  tri  1  3  4
003   2 line  1  2
004   1   pt  4
00001  1
head, real
1 0.5
2 1.5
3 2.5
4 3.5
00001  1
flux, real
1 1
2 2
3 3
4 4
`;

export const samples = [['a.inp', LAYER]];
