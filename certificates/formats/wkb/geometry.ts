// Reads one geometry in well-known binary: ISO's, or the extended form of PostGIS.

import { MAX_LISTED, MAX_RINGS, requireWithinLimit } from '../../base/mesh.js';
import { fromEpsg } from '../shared/crs.js';
import { DEEPEST_COLLECTION, type Features } from '../shared/features.js';

/** A binary scanner, or one that decodes hexadecimal. */
export interface Input {
  readonly view: DataView;
  take(count: number): number;
  error(cause: string): Error;
}

export const TYPES = {
  point: 1,
  line: 2,
  polygon: 3,
  points: 4,
  lines: 5,
  polygons: 6,
  collection: 7,
  surface: 15,
  tin: 16,
  triangle: 17,
} as const;
const FACES = [TYPES.polygon, TYPES.triangle];
const SINGLE = [TYPES.point, TYPES.line, ...FACES];
const ALL = Object.values(TYPES);
const MEMBERS = new Map<number, readonly number[]>([
  [TYPES.points, [TYPES.point]],
  [TYPES.lines, [TYPES.line]],
  [TYPES.polygons, FACES],
  [TYPES.surface, FACES],
  [TYPES.tin, FACES],
  [TYPES.collection, ALL],
]);
const [HAS_Z, HAS_M, HAS_SRID, TYPE_BITS] = [0x80000000, 0x40000000, 0x20000000, 0x1fffffff];

/** No count is trusted: each item is read before there is room for it. */
export function readGeometry(
  input: Input,
  features: Features,
  allowed: readonly number[] = ALL,
  depth = 0,
): void {
  if (depth > DEEPEST_COLLECTION) throw input.error('collections are nested too deeply');
  const { view } = input;
  const order = view.getUint8(input.take(1));
  if (order > 1)
    throw input.error(`a WKB geometry begins with a byte order of 0 or 1, and this has ${order}`);
  const integer = (): number => view.getUint32(input.take(4), order === 1);
  const double = (): number => view.getFloat64(input.take(8), order === 1);
  const code = integer();
  const [type, axes] = [(code & TYPE_BITS) % 1000, Math.floor((code & TYPE_BITS) / 1000)];
  if (axes > 3 || !ALL.some((known) => known === type))
    throw input.error(`the type ${code & TYPE_BITS} is not a WKB geometry made of points and straight lines`);
  if (!allowed.includes(type))
    throw input.error(`a geometry of type ${type} cannot be a member of this collection`);
  const [hasZ, hasM] = [(code & HAS_Z) !== 0 || axes % 2 === 1, (code & HAS_M) !== 0 || axes > 1];
  if (hasM) features.extras.add('measures');
  if (code & HAS_SRID) features.locate(fromEpsg(integer() | 0));

  const positions = (count: number): number[] => {
    const list: number[] = [];
    for (let k = 0; k < count; k++) {
      requireWithinLimit(k + 1, MAX_LISTED, 'position');
      const [x, y, z] = [double(), double(), hasZ ? double() : Number.NaN];
      if (hasM) double();
      // NaN is how an empty point is written, and a missing height.
      if (type === TYPES.point && Number.isNaN(x) && Number.isNaN(y)) continue;
      if (!Number.isFinite(x) || !Number.isFinite(y) || Math.abs(z) === Number.POSITIVE_INFINITY)
        throw input.error(
          `the position (${hasZ ? [x, y, z].join(', ') : `${x}, ${y}`}) is not of finite numbers`,
        );
      list.push(features.soup.add(x, y, Number.isNaN(z) ? undefined : z));
    }
    return list;
  };
  if (!SINGLE.some((single) => single === type))
    for (let left = integer(); left > 0; left--) readGeometry(input, features, MEMBERS.get(type), depth + 1);
  else if (type === TYPES.point) features.points(positions(1));
  else if (type === TYPES.line) features.line(positions(integer()));
  else {
    const rings: number[][] = [];
    for (let left = integer(); left > 0; left--) {
      requireWithinLimit(rings.length + 1, MAX_RINGS, 'ring');
      const ring = positions(integer());
      if (ring.length > 0) rings.push(ring);
    }
    features.polygon(rings, (cause) => input.error(cause));
  }
}
