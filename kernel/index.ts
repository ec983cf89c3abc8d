// The kernel's signature. With the paper open, read the files in this order.
// biome-ignore-all assist/source/organizeImports: the order is the reading order

// Points and the two determinants, exact for every finite double. Those on flat arrays check no argument.
export { angleSide, circleSide, compare, orientation } from './predicates.js';
export { asIntegers, ccw, inCircle, type Point, point } from './points.js';

// Hypermaps: checked constructors, and observers.
export { type Dart, type Dim, dart, type Fmap, type Hypermap, nil, one, zero } from './fmap.js';
export { cA, cA_1, cF, exd, fpoint, I, L, prec_I, prec_L, V } from './fmap.js';

// The operations of flips.ts, each behind its precondition; and the finite sets of darts and points, which flips preserve.
export { Flip, Merge, prec_Flip, prec_Merge, prec_Split, Split } from './operations.js';
export { fs_darts, fs_points, type fset } from './fset.js';

// Invariants, the maps that have them, and the Delaunay criterion.
export { inv_Triangulation, isWellembed, type Triangular } from './delaunay.js';
export { illegal, no_dart_illegal, replay, type TriMap, tri_map } from './delaunay.js';

// That was the paper, under its own names. The rest leads from a caller's mesh to a certified value, or a refusal:
// claim.ts copies the mesh; present.ts has build.ts make its map; numbering.ts takes that to the flips and back;
// and judgement.ts, with invariants.ts, decides.
export type { Claim, Domain, Hints } from './claim.js';
export { Certified, certify } from './certify.js';
export { type Precondition, Refusal } from './refusal.js';
export { isRefutation } from './refutation.js';
