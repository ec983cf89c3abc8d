// The only source of Certified values.
import { evidenceFor, fromTriangles } from './build.js';
import { type Claim, copyCoords, copyIndices, type Domain, type Hints, rows } from './claim.js';
import { replay, type TriMap } from './delaunay.js';
import type { Dart, Fmap } from './fmap.js';
import { fs_darts, fs_points, type fset } from './fset.js';
import type { Darts } from './invariants.js';
import type { Evidence, Question } from './judgement.js';
import { conforms, isMapOf, judge, judgeTriangulation, keepsConstraints } from './judgement.js';
import { byFaces, fmapOf, inOldNumbers } from './numbering.js';
import type { Point } from './points.js';
import { attempt, Refusal } from './refusal.js';

/** The certified result, or a condition that fails. One about flips comes only if all the others hold. */
export function certify(claim: Claim, hints: Hints): Certified | Refusal {
  return attempt(() => new Certified(claim, hints));
}

/** A Delaunay mesh. The constructor ends with the judgement. What was judged stays private: methods return copies. */
export class Certified {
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
    let darts = fromTriangles(coords, question.corners, copyIndices(filler, 3, coords), hints);
    let numbers: Int32Array | undefined;
    this.flips = rows(flips, 1);
    if (this.flips > 0) {
      const atStart = evidenceFor(darts, question, hints);
      const fixed = new Uint8Array(darts.edge.length).fill(1, question.corners.length + 1);
      for (const x of atStart.chains.subarray(0, judgeTriangulation(darts, question, atStart))) fixed[x] = 1;
      const p_tri: Fmap = Object.assign(fmapOf(darts), { onePointPerVertex: true });
      [darts, numbers] = byFaces(replay({ p_tri, fixed } as TriMap, flips, this.flips).p_tri, darts.outer);
      question.corners.set(darts.site.subarray(1, question.corners.length + 1));
    }
    this.#judged = [darts, question, evidenceFor(darts, question, hints, numbers)];
    this.ties = inOldNumbers(numbers, () => judge(...this.#judged));
    this.domain = domain;
    Object.freeze(this);
  }

  /** Unlike instanceof, this cannot be fooled by a borrowed prototype or a proxy. */
  static is(value: unknown): value is Certified {
    return typeof value === 'object' && value !== null && #judged in value;
  }

  coords(): Float64Array {
    return this.#judged[0].coords.slice();
  }

  /** The triangles after the flips, counter-clockwise, each from its least dart and in the order of those. */
  triangles(): Uint32Array {
    const [darts, { corners }] = this.#judged;
    const turned = new Uint32Array(darts.site.subarray(1, corners.length + 1));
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
    return fs_darts(fmapOf(this.#judged[0]));
  }

  points(): fset<Point> {
    return fs_points(fmapOf(this.#judged[0]));
  }
}
Object.freeze(Certified);
Object.freeze(Certified.prototype);
