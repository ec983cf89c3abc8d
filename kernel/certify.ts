// The only source of Certified values.
import { type Claim, copyPoints, type Domain, entry, fromTriangles, type Hints, rows } from './claim.js';
import { replay, scan, type TriMap, tri_map } from './delaunay.js';
import { type Dart, dart, type Fmap } from './fmap.js';
import { fs_darts, fs_points, type fset } from './fset.js';
import { compare, orientation, type Point } from './predicates.js';
import { attempt, Refusal } from './refusal.js';

/** Returns the first condition that fails, in the order of docs/trust.md, or else the certified result. */
export function certify(claim: Claim, hints: Hints): Certified | Refusal {
  return attempt(() => new Certified(claim, hints));
}

/**
 * A mesh that is Delaunay. The constructor is the check, so no way to an instance goes around it. The
 * map stays private and every method returns a copy.
 */
export class Certified {
  readonly #map: Fmap;
  readonly #meshDarts: number;
  readonly #constraintEdges: number[];
  readonly domain: Domain;
  readonly flips: number;
  /** How many edges that are not fixed have their four points on one circle. */
  readonly ties: number;

  constructor(claim: Claim, hints: Hints) {
    // A subclass could answer for the methods below with a mesh of its own.
    if (new.target !== Certified) throw new TypeError('Certified cannot be extended');
    const { domain, coords, triangles, constraints, filler, flips } = claim;
    if (domain !== 'hull' && domain !== 'outline') throw new Refusal('domain');
    const points = copyPoints(coords, hints.same);
    const { map, meshDarts, outer } = fromTriangles(points, triangles, filler, hints);
    if (meshDarts === 0) throw new Refusal('triangles');
    if (domain === 'hull' && outer > meshDarts + 1) throw new Refusal('filler');

    const t = tri_map(map, dart(outer));
    t.fixed.fill(1, meshDarts + 1);
    this.#constraintEdges = fixConstraints(t, meshDarts, points.same, constraints, hints.chains);
    this.flips = rows(flips, 1);
    replay(t, flips, this.flips);
    const { illegalDart, ties } = scan(t);
    if (illegalDart !== 0) throw new Refusal('no_dart_illegal', illegalDart);

    this.#map = t.p_tri;
    this.#meshDarts = meshDarts;
    this.domain = domain;
    this.ties = ties;
    Object.freeze(this);
  }

  /** Unlike instanceof, this cannot be fooled by a borrowed prototype or a proxy. */
  static is(value: unknown): value is Certified {
    return typeof value === 'object' && value !== null && #map in value;
  }

  coords(): Float64Array {
    return this.#map.coords.slice();
  }

  /** The least dart of each triangle after the flips, in rising order. */
  leastDarts(): Uint32Array {
    const { face, face_1 } = this.#map;
    const darts = new Uint32Array(this.#meshDarts / 3);
    for (let x = 1, t = 0; t < darts.length; x++) if (x < face[x] && x < face_1[x]) darts[t++] = x;
    return darts;
  }

  /** The triangles after the flips, counter-clockwise, each from its least dart. */
  triangles(): Uint32Array {
    const { face, face_1, site } = this.#map;
    const darts = this.leastDarts();
    const corners = new Uint32Array(this.#meshDarts);
    for (let t = 0; t < darts.length; t++) {
      corners[3 * t] = site[darts[t]];
      corners[3 * t + 1] = site[face[darts[t]]];
      corners[3 * t + 2] = site[face_1[darts[t]]];
    }
    return corners;
  }

  /** The two ends of each edge that lies on a constraint, once for each such constraint. */
  constraintEdges(): Uint32Array {
    return Uint32Array.from(this.#constraintEdges);
  }

  darts(): fset<Dart> {
    return fs_darts(this.#map);
  }

  points(): fset<Point> {
    return fs_points(this.#map);
  }
}
Object.freeze(Certified);
Object.freeze(Certified.prototype);

/** Follows each constraint along edges of the mesh, always on its line and always forward, and fixes them. */
function fixConstraints(
  t: TriMap,
  meshDarts: number,
  same: Int32Array,
  constraints: ArrayLike<number>,
  chains: ArrayLike<number>,
): number[] {
  const { edge, site, coords } = t.p_tri;
  const count = rows(constraints, 2);
  const ends: number[] = [];
  for (let c = 0; c < count; c++) {
    const from = same[entry(constraints, 2 * c, same.length)];
    const to = same[entry(constraints, 2 * c + 1, same.length)];
    const forward = compare(coords, to, from);
    for (let here = from; compare(coords, here, to) !== 0; ) {
      const x = entry(chains, ends.length / 2, meshDarts) + 1;
      const [near, far] = site[x] === here ? [x, edge[x]] : [edge[x], x];
      const next = site[far];
      const advances = site[near] === here && compare(coords, next, here) === forward;
      if (!advances || orientation(coords, from, to, next) !== 0)
        throw new Refusal('constraint', c, 'constraint');
      t.fixed[x] = 1;
      ends.push(here, next);
      here = next;
    }
  }
  return ends;
}
