// Medit with two references, an edge, and sections that say nothing of the triangles.
export const PLATE = `MeshVersionFormatted 2
# a plate
Dimension 3
Vertices
6
0 0 1 11
8 0 2 12
8 8 3 13
1 6.25 4 14
15 0 5 15
15 8 6 16
Corners
1
1
Edges
1
1 2 3
Triangles
4
1 2 3 7
1 3 4 7
2 5 6 9
2 6 3 9
End
`;

export const samples = [['a.mesh', PLATE]];
