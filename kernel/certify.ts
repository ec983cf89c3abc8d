// The only source of Certified values.
import { evidenceFor, fromTriangles, toTriangles } from './build.js';
import { type Claim, copyCoords, copyIndices, type Domain, type Hints, rows } from './claim.js';
import { dartsOf, replay, type TriMap } from './delaunay.js';
import type { Dart, Fmap } from './fmap.js';
import { fs_darts, fs_points, type fset } from './fset.js';
import type { Darts } from './invariants.js';
import type { Evidence, Question } from './judgement.js';
import { conforms, isMapOf, judge, judgeTriangulation, keepsConstraints } from './judgement.js';
import type { Point } from './points.js';
import { attempt, Refusal } from './refusal.js';

/** The certified result, or a condition that fails. One about flips comes only if all the others hold. */
export function certify(claim: Claim, hints: Hints): Certified | Refusal {
  return attempt(() => new Certified(claim, hints));
}

/**
 * A mesh that is Delaunay. The constructor ends with the judgement, so no way to an instance goes around it. What was
 * judged stays private, and every method returns a copy.
 */
export class Certified {
  readonly #map: Fmap;
  readonly #judged: [Darts, Question, Evidence];
  readonly domain: Domain;
  readonly flips: number;
  /** How many edges that are not fixed have their four points on one circle. */
  readonly ties: number;

  constructor(claim: Claim, hints: Hints) {
    // A subclass could answer for the methods below with a mesh of its own.
    if (new.target !== Certified) throw new TypeError('Certified cannot be extended');
    const { domain, triangles, constraints, filler, flips, region } = claim;
    if (domain !== 'hull' && domain !== 'outline') throw new Refusal('domain');
    const coords = copyCoords(claim.coords);
    const question: Question = {
      hull: domain === 'hull',
      corners: copyIndices(triangles, 3, coords),
      constraints: copyIndices(constraints, 2, coords),
      hasRegion: region !== undefined,
      region: copyIndices(region ?? [], 2, coords),
    };
    const fill = copyIndices(filler, 3, coords);
    const map = fromTriangles(coords, question.corners, fill, hints);
    const outer = question.corners.length + fill.length + 1;
    const darts = dartsOf(map, outer);
    let evidence = evidenceFor(darts, question, outer, hints);

    this.flips = rows(flips, 1);
    if (this.flips > 0) {
      const links = judgeTriangulation(darts, question, evidence);
      const fixed = darts.isOuter.slice().fill(1, question.corners.length + 1);
      for (const x of evidence.chains.subarray(0, links)) fixed[x] = 1;
      map.onePointPerVertex = true;
      replay({ p_tri: map as Fmap, fixed } as TriMap, flips, this.flips);
      toTriangles(darts, question.corners);
      evidence = evidenceFor(darts, question, outer, hints);
    }
    this.ties = judge(darts, question, evidence);
    this.#judged = [darts, question, evidence];
    this.#map = map;
    this.domain = domain;
    Object.freeze(this);
  }

  /** Unlike instanceof, this cannot be fooled by a borrowed prototype or a proxy. */
  static is(value: unknown): value is Certified {
    return typeof value === 'object' && value !== null && #map in value;
  }

  coords(): Float64Array {
    return this.#judged[0].coords.slice();
  }

  /** The triangles after the flips, counter-clockwise, each from its least dart and in the order of those. */
  triangles(): Uint32Array {
    const [darts, { corners }] = this.#judged;
    // Stryker disable next-line all: after flips, they have been listed and judged already.
    if (this.flips > 0) return corners.slice();
    const turned = toTriangles(darts, new Uint32Array(corners.length));
    isMapOf(darts, turned);
    return turned;
  }

  /** The two ends of each edge that lies on a constraint. An edge may come twice, once from each end. */
  constraintEdges(): Uint32Array {
    const [darts, question, { chains }] = this.#judged;
    const fixed = new Set(chains.slice(0, keepsConstraints(darts, question, chains)).sort());
    return Uint32Array.from([...fixed].flatMap((x) => [darts.site[x], darts.site[darts.edge[x]]]));
  }

  /** The segments that the mesh was shown to fill by parity, if that was claimed. */
  region(): Uint32Array | undefined {
    return this.#judged[1].hasRegion ? this.#judged[1].region.slice() : undefined;
  }

  /** Whether no edge of the boundary or of a constraint faces an obtuse angle in the mesh. */
  conforms(): boolean {
    return conforms(...this.#judged);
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
