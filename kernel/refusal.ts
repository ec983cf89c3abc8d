// How the kernel says no: every condition that it can find false, with what its failure means.
const REASONS = {
  domain: 'the domain is neither "hull" nor "outline"',
  shape: 'a list has a wrong or excessive length',
  finite: 'a coordinate is not a finite number',
  index: 'an index is not a whole number in range',
  triangles: 'the mesh has no triangles',
  filler: 'a hull claim has filler triangles',
  same: 'two points said to be equal differ',
  corner: 'a point is the corner of no triangle',
  constraint: 'a constraint is not made of edges of the mesh',
  region: 'the mesh does not cover exactly the region',
  building: 'I and L are for building, and cannot follow Split, Merge or Flip',
  prec_I: 'the dart is nil or is already in the map',
  prec_L: 'the link does not join the ends of two open orbits',
  prec_Split: 'the darts are not two darts of one orbit',
  prec_Merge: 'the darts are not in two different orbits',
  prec_Flip: 'the edge does not have two faces and two vertices of degree 3 or more',
  isMap: 'an edge does not have exactly two darts',
  isPoly: 'a vertex has only one dart',
  isTriangulation: 'an inner face is not a triangle',
  isWellembede: 'the two ends of an edge are one point',
  isWellembedv: 'the darts of a vertex are at different points',
  isWellembedf: 'a triangle is not counter-clockwise',
  convex: 'the outer face is not a convex polygon walked once',
  illegal: 'a flipped dart was not illegal',
  no_dart_illegal: 'an illegal edge is left',
} as const;

export type Precondition = keyof typeof REASONS;

/** What failed and where: at a dart, or at an entry of one of the caller's lists. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly precondition: Precondition,
    readonly at?: number,
    readonly what: 'dart' | 'point' | 'constraint' | 'entry' = 'dart',
  ) {
    const place = typeof at === 'number' ? ` at ${what} ${at}` : '';
    super(`${precondition} fails${place}: ${REASONS[precondition]}`);
  }
}
Object.freeze(Refusal);

/** Turns a thrown refusal into a new one, since a caller's getter can throw a fake. Anything else travels on. */
export function attempt<T>(action: () => T, isOwn?: (refusal: Refusal) => boolean): T | Refusal {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return isOwn?.(error) ? error : new Refusal(error.precondition, error.at, error.what);
  }
}

/** Runs a test of a renumbered map, so that a refusal names a dart as the caller knows it. */
export function inOldNumbers<T>(numbers: Int32Array, test: () => T): T {
  const result = attempt(test);
  if (!(result instanceof Refusal)) return result;
  const { precondition, at, what } = result;
  if (!at || what !== 'dart') throw result;
  throw new Refusal(precondition, numbers.indexOf(at));
}

/** False for NaN, fractions, negatives and anything that is not a number. */
export function isBelow(value: number, limit: number): boolean {
  return typeof value === 'number' && value >>> 0 === value && value < limit;
}
