// The paper's definitions under their Coq names, literal and slow. docs/paper.md maps them to its sections.
export * from './delaunay.js';
export {
  type Dart,
  type Dim,
  type Fmap,
  fromNotation,
  I,
  L,
  type Notation,
  nil,
  one,
  type Step,
  steps,
  toNotation,
  V,
  zero,
} from './fmap.js';
export * from './fset.js';
export * from './geometry.js';
export * from './invariants.js';
export * from './observers.js';
export * from './operations.js';
export * from './orbits.js';
export * from './reals.js';
export * from './starter.js';
export * from './termination.js';
export * from './triangulations.js';
