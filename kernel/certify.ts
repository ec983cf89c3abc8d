// The only source of Certified values.

import { type Built, fromTriangles } from './build.js';
import {
  type Claim,
  copyCoords,
  copySegments,
  type Domain,
  entry,
  type Hints,
  type List,
  rows,
} from './claim.js';
import { replay, scan, type TriMap, tri_map } from './delaunay.js';
import { type Dart, dart, type Fmap } from './fmap.js';
import { fs_darts, fs_points, type fset } from './fset.js';
import { angleSide, compare, orientation, type Point } from './predicates.js';
import { attempt, Refusal } from './refusal.js';
import { requireRegion } from './region.js';

/** The certified result, or a condition that fails. One about flips comes only if all the others hold. */
export function certify(claim: Claim, hints: Hints): Certified | Refusal {
  return attempt(() => new Certified(claim, hints));
}

/**
 * A mesh that is Delaunay. The constructor is the check, so no way to an instance goes around it. The
 * map stays private and every method returns a copy.
 */
export class Certified {
  readonly #coords: Float64Array;
  readonly #map: Fmap;
  readonly #pointOf: Int32Array;
  readonly #meshDarts: number;
  readonly #fixed: Uint8Array;
  readonly #region: Uint32Array | undefined;
  readonly domain: Domain;
  readonly flips: number;
  /** How many edges that are not fixed have their four points on one circle. */
  readonly ties: number;

  constructor(claim: Claim, hints: Hints) {
    // A subclass could answer for the methods below with a mesh of its own.
    if (new.target !== Certified) throw new TypeError('Certified cannot be extended');
    const { domain, coords, triangles, constraints, filler, flips, region } = claim;
    if (domain !== 'hull' && domain !== 'outline') throw new Refusal('domain');
    this.#coords = copyCoords(coords);
    const built = fromTriangles(this.#coords, triangles, filler, hints);
    const { map, meshDarts, outer, pointOf } = built;
    if (meshDarts === 0) throw new Refusal('triangles');
    if (domain === 'hull' && outer > meshDarts + 1) throw new Refusal('filler');

    const t = tri_map(map, dart(outer));
    t.fixed.fill(1, meshDarts + 1);
    fixConstraints(t, built, constraints, hints.chains);
    if (region !== undefined) {
      this.#region = copySegments(region, built.siteOf.length);
      // Stryker disable next-line ArrayDeclaration: any list that is not of indices is refused alike.
      requireRegion(t.p_tri, built, this.#region, hints.partners ?? []);
    }
    this.flips = rows(flips, 1);
    replay(t, flips, this.flips);
    const { illegalDart, ties } = scan(t);
    if (illegalDart !== 0) throw new Refusal('no_dart_illegal', illegalDart);

    this.#map = t.p_tri;
    this.#fixed = t.fixed;
    this.#pointOf = pointOf;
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
    return this.#coords.slice();
  }

  /** The triangles after the flips, counter-clockwise, each from its least dart and in the order of those. */
  triangles(): Uint32Array {
    const { face, face_1, site } = this.#map;
    const corners = new Uint32Array(this.#meshDarts);
    // First the least darts, found with no branch: after flips one could not be predicted.
    for (let x = 1, i = 0; i !== corners.length; x++) {
      corners[i] = x;
      // Stryker disable next-line EqualityOperator: in a triangle, no dart is its own neighbour.
      i += 3 * (Number(x < face[x]) & Number(x < face_1[x]));
    }
    for (let i = 0; i !== corners.length; i += 3) {
      const x = corners[i];
      corners[i] = this.#pointOf[site[x]];
      corners[i + 1] = this.#pointOf[site[face[x]]];
      corners[i + 2] = this.#pointOf[site[face_1[x]]];
    }
    return corners;
  }

  /** The two ends of each edge that lies on a constraint. An edge may come twice, once from each end. */
  constraintEdges(): Uint32Array {
    const { edge, site } = this.#map;
    const fixed = this.#fixed.subarray(0, this.#meshDarts + 1);
    const ends = new Uint32Array(2 * fixed.reduce((count, mark) => count + mark));
    for (let x = fixed.indexOf(1), i = 0; x !== -1; x = fixed.indexOf(1, x + 1), i += 2) {
      ends.set([this.#pointOf[site[x]], this.#pointOf[site[edge[x]]]], i);
    }
    return ends;
  }

  /** The segments that the mesh was shown to fill by parity, if that was claimed. */
  region(): Uint32Array | undefined {
    return this.#region?.slice();
  }

  /** Whether no edge of the boundary or of a constraint faces an obtuse angle in the mesh. */
  conforms(): boolean {
    const { edge, face, face_1, site, coords } = this.#map;
    for (let x = 1; x <= this.#meshDarts; x++) {
      const isFixed = this.#fixed[x] + this.#fixed[edge[x]] > 0;
      if (isFixed && angleSide(coords, site[x], site[face[x]], site[face_1[x]]) < 0) return false;
    }
    return true;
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
function fixConstraints(t: TriMap, built: Built, constraints: List, chains: List): void {
  const { edge, site, coords } = t.p_tri;
  const { siteOf, meshDarts } = built;
  const count = rows(constraints, 2);
  for (let c = 0, link = 0; c < count; c++) {
    const from = siteOf[entry(constraints, 2 * c, siteOf.length)];
    const to = siteOf[entry(constraints, 2 * c + 1, siteOf.length)];
    const forward = compare(coords, to, from);
    for (let here = from; here !== to; ) {
      const x = entry(chains, link++, meshDarts) + 1;
      const [near, far] = site[x] === here ? [site[x], site[edge[x]]] : [site[edge[x]], site[x]];
      const advances = near === here && compare(coords, far, here) === forward;
      const straight = orientation(coords, from, to, far) === 0;
      if (!advances || !straight) throw new Refusal('constraint', c, 'constraint');
      t.fixed[x] = 1;
      here = far;
    }
  }
}
