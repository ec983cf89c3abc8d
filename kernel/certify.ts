// The only source of Certified values. A claim's arrays are copied once, and the code that builds a map never has them.
import { type Claim, copyCoords, copyIndices, type Domain, type Hints, type List, rows } from './claim.js';
import { replay, tri_mapOf } from './delaunay.js';
import type { Dart, Fmap } from './fmap.js';
import { fs_darts, fs_points, type fset } from './fset.js';
import type { Darts } from './invariants.js';
import { conforms, type Evidence, isMapOf, judge, keepsConstraints, type Question } from './judgement.js';
import { byFaces, fmapOf } from './numbering.js';
import type { Point } from './points.js';
import { evidenceFor, fromTriangles, withCoords } from './present.js';
import { inOldNumbers, Refusal } from './refusal.js';
import { attemptClaim, judgeOrRefute } from './refutation.js';

/** The certified result, or a condition that fails. One about flips comes only if all the others hold. */
export function certify(claim: Claim, hints: Hints): Certified | Refusal {
  return attemptClaim((call) => new Certified(claim, hints, call));
}

/**
 * The flips get copies of all but the start's darts and corners. Those are replaced by what the flips leave.
 * Also gives each dart's new number.
 */
function afterFlips(m: Darts, q: Question, hints: Hints, flips: List, count: number): [Darts, Int32Array] {
  const copyOfQuestion = { ...q, constraints: q.constraints.slice(), region: q.region.slice() };
  const start = tri_mapOf(withCoords(m, m.coords.slice()), copyOfQuestion, evidenceFor(m, q, hints));
  const end = replay(start, flips, count);
  const [renumbered, numbers] = byFaces(end.p_tri, m.outer);
  return [withCoords(renumbered, m.coords), numbers];
}

/** The mesh's triangles as the map has them. */
function cornersOf({ site }: Darts, { corners }: Question): Uint32Array {
  return new Uint32Array(site.subarray(1, corners.length + 1));
}

/** A Delaunay mesh. The constructor ends with the judgement. What was judged stays private: methods return copies. */
export class Certified {
  readonly #darts: Darts;
  readonly #question: Question;
  readonly #evidence: Evidence;
  readonly domain: Domain;
  readonly flips: number;
  /** How many edges that are not fixed have their four points on one circle. */
  readonly ties: number;
  /** Whether the points have no other Delaunay triangulation, by the theorem for a hull with no constraints or ties. */
  readonly unique: boolean;

  /** By `call`, `certify` knows a refutation as its own. */
  constructor(claim: Claim, hints: Hints, call: symbol = Symbol()) {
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
    const start = fromTriangles(coords, question.corners, copyIndices(filler, 3, coords), hints);
    this.flips = rows(flips, 1);
    const [end, numbers] = this.flips === 0 ? [start] : afterFlips(start, question, hints, flips, this.flips);

    this.#darts = end;
    this.#question = this.flips === 0 ? question : { ...question, corners: cornersOf(end, question) };
    this.#evidence = evidenceFor(end, this.#question, hints, numbers);
    this.ties = numbers
      ? inOldNumbers(numbers, () => judge(end, this.#question, this.#evidence))
      : judgeOrRefute(call, end, this.#question, this.#evidence);
    this.unique = question.hull && question.constraints.length === 0 && this.ties === 0;
    this.domain = domain;
    Object.freeze(this);
  }

  /** Unlike instanceof, this cannot be fooled by a borrowed prototype or a proxy. */
  static is(value: unknown): value is Certified {
    return typeof value === 'object' && value !== null && #darts in value;
  }

  coords(): Float64Array {
    return this.#darts.coords.slice();
  }

  /** The triangles after the flips, counter-clockwise, each from its least dart and in the order of those. */
  triangles(): Uint32Array {
    const turned = cornersOf(this.#darts, this.#question);
    // Throws unless these are the triangles that were judged.
    isMapOf(this.#darts, turned);
    return turned;
  }

  /** The two ends of each edge that lies on a constraint. An edge may come twice, once from each end. */
  constraintEdges(): Uint32Array {
    const { edge, site } = this.#darts;
    const { chains } = this.#evidence;
    const links = keepsConstraints(this.#darts, this.#question, chains);
    const darts = new Set(chains.slice(0, links).sort());
    const ends = [...darts].flatMap((x) => [site[x], site[edge[x]]]);
    return Uint32Array.from(ends);
  }

  /** The segments that the mesh was shown to fill by parity, if that was claimed. */
  region(): Uint32Array | undefined {
    const { hasRegion, region } = this.#question;
    return hasRegion ? region.slice() : undefined;
  }

  /** Whether no edge of the boundary or of a constraint faces an obtuse angle in the mesh. */
  conforms(): boolean {
    return conforms(this.#darts, this.#question, this.#evidence);
  }

  darts(): fset<Dart> {
    return fs_darts(this.#copyOfMap());
  }

  points(): fset<Point> {
    return fs_points(this.#copyOfMap());
  }

  #copyOfMap(): Fmap {
    const { edge, site } = this.#darts;
    return fmapOf({ ...this.#darts, edge: edge.slice(), site: site.slice(), coords: this.coords() });
  }
}
Object.freeze(Certified);
Object.freeze(Certified.prototype);
