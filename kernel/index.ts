// The signature of all that is trusted. With the paper open, read the files in this order.

// biome-ignore-all assist/source/organizeImports: the order is the reading order

// Points and the two determinants, exact for every finite double. Those on flat arrays check no argument.
export {
  angleSide,
  ccw,
  circleSide,
  compare,
  inCircle,
  orientation,
  type Point,
  point,
} from './predicates.js';
export { asIntegers } from './integers.js';

// Hypermaps: checked constructors, and observers.
export { type Dart, type Dim, dart, type Fmap, type Hypermap, nil, one, zero } from './fmap.js';
export { cA, cA_1, cF, exd, fpoint, I, L, prec_I, prec_L, V } from './fmap.js';

// Operations, each behind its precondition.
export { Flip, Merge, prec_Flip, prec_Merge, prec_Split, Split } from './operations.js';

// The finite sets of a map's darts and points, which flips preserve.
export { fs_darts, fs_points, type fset } from './fset.js';

// Invariants, the maps that have them, and the Delaunay criterion.
export { inv_Triangulation, isWellembed, type Triangular } from './invariants.js';
export { illegal, no_dart_illegal, replay, type TriMap, tri_map } from './delaunay.js';

// From a caller's mesh to a certified value, or a refusal.
export type { Claim, Domain, Hints } from './claim.js';
export { Certified, certify } from './certify.js';
export { type Precondition, Refusal } from './refusal.js';
