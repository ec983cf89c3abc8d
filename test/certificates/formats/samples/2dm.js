// 2DM with elements first, sparse numbers, an elevation on each element, and a nodestring over two cards.
export const CHANNEL = `MESH2D # a channel
MESHNAME "reach"
NUM_MATERIALS_PER_ELEM 2
E3T     5     1    20   300     1  0.25
E3T     6     1   300     4     1  0.50
E3T     8    20    50    60     2  1.0
E3T     9    20    60   300     2  2
E2L    10    50    60     3
ND 1 0 0 1
ND 20 8 0 2
ND 300 8 8 3
ND 4 1 6.25 4
ND 50 15 0 5
ND 60 15 8 6
NS 4 1
NS 20 -50 7 "left bank"
BEGPARAMDEF
GM "model"
ENDPARAMDEF
`;

export const samples = [['a.2dm', CHANNEL]];
