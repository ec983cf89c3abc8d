// An ADCIRC grid with comments, commas, Fortran's exponents and a weir that jumps.
export const BASIN = `12 7 # a title, of any kind
2, 4 ! NE, NP
1, 0.0, 0.0, 1.5D+00
2 0.8d1 0 0.25-100 shallow
3 8 8 3 ! deep
4 1 6.25 -4
1 3 1 2 3
2,3,1,3,4! last
0 = open boundaries
0 = their nodes
1 = land boundaries
4 = their nodes
2 24 = a weir
1 2 2.0 1.0 1.0
3 4 2.0 1.0 1.0
`;

export const samples = [['fort.14', BASIN]];
