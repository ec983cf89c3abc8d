// What is known of each kind of finding. Only its mark is elsewhere, in pictures/marks.ts.
import type { FullFinding, FullFindingKind, Position } from './findings.js';

export type FindingOf<K extends FullFindingKind> = Extract<FullFinding, { kind: K }>;
export type Nested = Position | Nested[];
type Geometry = [type: 'Point' | 'LineString' | 'Polygon' | 'MultiPolygon', coordinates: Nested];

export interface Kind<F extends FullFinding = FullFinding> {
  readonly nouns: readonly [one: string, many?: string];
  /** Whether the mesh covers the wrong place, covers the right one unsoundly, or is a triangulation all the same. */
  readonly leaves: 'broken' | 'flawed' | 'valid';
  /** Beside an overlap, how many are found depends on the order of the triangles. */
  readonly unsteady?: true;
  /** As GeoJSON has it. */
  geometry(at: Position[], finding: F): Geometry;
  /** Whether rounding the coordinates to multiples of `step` could cause it. */
  fromRounding?(at: Position[], step: number, finding: F): boolean;
}

const ring = (at: Position[]): Position[] => [...at, at[0]];
const point = (at: Position[]): Geometry => ['Point', at[0]];
const edge = (at: Position[]): Geometry => ['LineString', at.slice(0, 2)];
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const isTiny = (at: Position[], step: number): boolean => Math.max(...sidesOf(at)) <= 1000 * step;

function sidesOf(at: readonly Position[]): number[] {
  return at.map(([x, y], k) => Math.hypot(x - at[(k + 1) % at.length][0], y - at[(k + 1) % at.length][1]));
}

function heightOf(corners: readonly Position[]): number {
  const [[ax, ay], [bx, by], [cx, cy]] = corners;
  return Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / Math.max(...sidesOf(corners));
}

/** The gravest first. */
export const KINDS: { readonly [K in FullFindingKind]: Kind<FindingOf<K>> } = {
  crossing: { nouns: ['crossing'], leaves: 'broken', geometry: (_, { split }) => ['Point', split] },
  overlap: {
    nouns: ['overlap'],
    leaves: 'broken',
    unsteady: true,
    geometry: (at, { rings: [size] = [3] }) => [
      'MultiPolygon',
      [[ring(at.slice(0, size))], [ring(at.slice(size))]],
    ],
    fromRounding: (at, step) =>
      at.length === 6 && Math.min(heightOf(at.slice(0, 3)), heightOf(at.slice(3))) <= 3 * step,
  },
  outside: {
    nouns: ['triangle outside', 'triangles outside'],
    leaves: 'broken',
    geometry: (at) => ['Polygon', [ring(at)]],
  },
  gap: {
    nouns: ['gap'],
    leaves: 'broken',
    geometry: ([...rest], { rings }) => ['Polygon', rings.map((length) => ring(rest.splice(0, length)))],
    fromRounding: (at, step, { area }) => area <= step * sum(sidesOf(at)),
  },
  'missing-point': { nouns: ['missing point'], leaves: 'broken', geometry: point },
  'missing-constraint': {
    nouns: ['missing constraint'],
    leaves: 'broken',
    geometry: (at) => edge(at.slice(2)),
  },
  'hanging-vertex': {
    nouns: ['hanging vertex', 'hanging vertices'],
    leaves: 'flawed',
    unsteady: true,
    geometry: point,
    fromRounding: isTiny,
  },
  'degenerate-triangle': {
    nouns: ['degenerate triangle'],
    leaves: 'flawed',
    geometry: (at) => ['LineString', at],
    fromRounding: isTiny,
  },
  'added-point': { nouns: ['added point'], leaves: 'flawed', geometry: point },
  'changed-height': { nouns: ['changed height'], leaves: 'flawed', geometry: point },
  'reversed-triangle': {
    nouns: ['reversed triangle'],
    leaves: 'flawed',
    geometry: (at) => ['Polygon', [ring(at)]],
  },
  'illegal-edge': {
    nouns: ['illegal edge'],
    leaves: 'valid',
    unsteady: true,
    geometry: edge,
    // Rounding turns a side by at most the diagonal of a step over its length.
    fromRounding: ([p, q, r, s], step, { excess }) =>
      excess <= sum(sidesOf([p, r, q, s]).map((side) => (1.5 * step) / side)),
  },
  'encroached-edge': { nouns: ['encroached edge'], leaves: 'valid', geometry: edge },
};

export const KIND_NAMES = Object.keys(KINDS) as readonly FullFindingKind[];

export function kindOf({ kind }: FullFinding): Kind {
  return KINDS[kind];
}

/** The first `most` of each kind. Those of one kind stand together. */
export function firstOfEach<F extends FullFinding>(findings: readonly F[], most: number): F[] {
  return findings.filter((finding, k) => finding.kind !== findings[k - most]?.kind);
}
