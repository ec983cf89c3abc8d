// What says "delaunay". This file and those it imports are in a small subset of TypeScript,
// which `npm run prove` turns into Coq. Its theorem needs no trust in whatever made the map or the evidence.
import {
  type Darts,
  isPoint,
  LIMIT,
  nextInTriangle,
  previousInTriangle,
  requireMap,
  requireWellembedded,
  within,
} from './invariants.js';
import { angleSide, circleSide, compare, type Index, orientation, samePoint } from './predicates.js';
import { Refusal } from './refusal.js';

/** What the theorem speaks of, with the map's `coords`. The triangles may have either winding. */
export interface Question {
  readonly hull: boolean;
  readonly corners: Uint32Array;
  readonly constraints: Uint32Array;
  readonly hasRegion: boolean;
  readonly region: Uint32Array;
}

/** The mesh has a dart for each of its corners, from 1. The filler's follow, and then the outer face's. */
export interface Evidence {
  /** For each point, a dart that is at it. */
  readonly dartOf: Int32Array;
  /** The greater dart of each edge inside the mesh, in order. To pick them out in the test's loop would slow it. */
  readonly inner: Int32Array;
  /** For each constraint in turn, a dart on each of its edges; and for each dart, its place in that list, from 1. */
  readonly chains: Int32Array;
  readonly linkOf: Int32Array;
  /** The ends of the region's segments and of the mesh's boundary edges, and for each the one that it pairs with. */
  readonly ends: Int32Array;
  readonly partners: Int32Array;
}

/** Returns how many edges are ties, or refuses. */
export function judge(m: Darts, q: Question, e: Evidence): Index {
  const links = judgeTriangulation(m, q, e);
  return requireLegalEdges(m, q.corners.length, e, links);
}

/** Returns how many of the chains' darts the constraints take. */
export function judgeTriangulation(m: Darts, q: Question, e: Evidence): Index {
  if (q.corners.length === 0) throw new Refusal('triangles');
  requireMap(m, e.dartOf.length);
  if (q.hull && m.outer - 1 !== q.corners.length) throw new Refusal('filler');
  usesEveryPoint(m, e);
  requireWellembedded(m);
  isMapOf(m, q.corners);
  const links = keepsConstraints(m, q, e.chains);
  if (!q.hasRegion) return links;
  listsEnds(m, q, e.ends);
  endsPairOff(m.coords, e);
  return links;
}

function usesEveryPoint({ site, coords, outer }: Darts, { dartOf }: Evidence): void {
  if (dartOf.length >= LIMIT || coords.length !== 2 * dartOf.length) throw new Refusal('shape');
  for (let i = 0; i < coords.length; i++) {
    if (!Number.isFinite(coords[i])) throw new Refusal('finite');
  }
  for (let p = 0; p < dartOf.length; p++) {
    const x = dartOf[p];
    if (x < 1 || x >= outer || !samePoint(coords, site[x], p)) throw new Refusal('corner', p, 'point');
  }
}

/** The map's first triangles are the listed ones, each from its first corner, in either winding. */
export function isMapOf({ site, coords, triangles, outer }: Darts, corners: Uint32Array): void {
  if (corners.length % 3 !== 0 || corners.length >= outer) throw new Refusal('shape');
  for (let t = 0; t < triangles; t++) {
    const h = 3 * t;
    if (h >= corners.length) continue;
    // 1 if the map has the last two corners the other way round. Equal indices settle that without the coordinates.
    const turned = Number(site[h + 2] === corners[h + 2] || !isAt(coords, site[h + 2], corners[h + 1]));
    const first = isAt(coords, site[h + 1], corners[h]);
    const second = isAt(coords, site[h + 2], corners[h + 1 + turned]);
    const third = isAt(coords, site[h + 3], corners[h + 2 - turned]);
    if (!first || !second || !third) throw new Refusal('index', h, 'entry');
  }
}

function isAt(coords: Float64Array, site: Index, listed: Index): boolean {
  return site === listed || (isPoint(coords, listed) && compare(coords, site, listed) === 0);
}

/** Each constraint is a chain of edges. Returns how many links they take in all. */
export function keepsConstraints(m: Darts, q: Question, chains: Int32Array): Index {
  if (q.constraints.length % 2 !== 0 || q.constraints.length > 2 * LIMIT || chains.length >= LIMIT)
    throw new Refusal('shape');
  let links = 0;
  for (let i = 0; i < q.constraints.length; i++) {
    if (i % 2 !== 0) continue;
    links = follow(m, q, chains, i, links);
  }
  return links;
}

/** Follows a constraint along edges of the mesh, always on its line and always forward. Returns the next link. */
function follow(m: Darts, q: Question, chains: Int32Array, i: Index, first: Index): Index {
  const { edge, site, coords } = m;
  const from = q.constraints[i];
  const to = q.constraints[i + 1];
  if (!isPoint(coords, from) || !isPoint(coords, to)) throw new Refusal('index', i, 'entry');
  let here = from;
  for (let link = first; link < chains.length; link++) {
    if (samePoint(coords, here, to)) return link;
    const x = chains[link];
    if (x < 1 || x > q.corners.length) throw new Refusal('index', link, 'entry');
    const near = samePoint(coords, site[x], here) ? x : edge[x];
    const far = site[edge[near]];
    const startsHere = samePoint(coords, site[near], here);
    const advances = startsHere && compare(coords, far, here) === compare(coords, to, from);
    if (!advances || orientation(coords, from, to, far) !== 0)
      throw new Refusal('constraint', i / 2, 'constraint');
    here = far;
  }
  if (!samePoint(coords, here, to)) throw new Refusal('index', chains.length, 'entry');
  return chains.length;
}

/** `ends` holds the region's segments, and then each edge between the mesh and what is outside it. */
function listsEnds({ edge, site }: Darts, { corners, region }: Question, ends: Int32Array): void {
  if (region.length % 2 !== 0 || region.length > ends.length || ends.length > 8 * LIMIT)
    throw new Refusal('shape');
  for (let i = 0; i < region.length; i++) {
    if (ends[i] !== region[i]) throw new Refusal('region', i, 'entry');
  }
  let i = region.length;
  for (let x = corners.length + 1; x < edge.length; x++) {
    if (edge[x] > corners.length) continue;
    if (i + 2 > ends.length || ends[i] !== site[x] || ends[i + 1] !== site[edge[x]])
      throw new Refusal('region', x);
    i += 2;
  }
  if (i !== ends.length) throw new Refusal('shape');
}

/** Segments and boundary then run along each stretch of each line an even number of times, so they bound the same. */
function endsPairOff(coords: Float64Array, { ends, partners }: Evidence): void {
  for (let i = 0; i < ends.length; i++) {
    const known = i < partners.length && within(partners[i], ends.length) && isPoint(coords, ends[i]);
    if (!known) throw new Refusal('index', i, 'entry');
  }
  for (let i = 0; i < ends.length; i++) {
    const j = partners[i];
    // The other ends of their two segments.
    const a = ends[i + 1 - 2 * (i % 2)];
    const b = ends[j + 1 - 2 * (j % 2)];
    const paired = j !== i && partners[j] === i && samePoint(coords, ends[i], ends[j]);
    // A segment of no length is on every line, so it may only pair with another such.
    const alike = samePoint(coords, ends[i], a) === samePoint(coords, ends[i], b);
    if (!paired || !alike || orientation(coords, ends[i], a, b) !== 0)
      throw new Refusal('region', i, 'entry');
  }
}

/** The Delaunay criterion (the paper's section 5). A list with enough inner edges, and none twice, has them all. */
function requireLegalEdges({ edge, site, coords }: Darts, last: Index, e: Evidence, links: Index): Index {
  const { inner } = e;
  let count = 0;
  for (let x = 1; x < last + 1; x++) count += Number(edge[x] < x);
  if (inner.length < count) throw new Refusal('shape');
  let ties = 0;
  for (let k = 0; k < count; k++) {
    const x = inner[k];
    const before = k > 0 ? inner[k - 1] : 0;
    if (x <= before || x > last || edge[x] > x) throw new Refusal('index', k, 'entry');
    const y = edge[x];
    if (links > 0 && (isConstrained(e, links, x) || isConstrained(e, links, y))) continue;
    const side = circleSide(
      coords,
      site[x],
      site[y],
      site[previousInTriangle(x)],
      site[previousInTriangle(y)],
    );
    if (side > 0) throw new Refusal('no_dart_illegal', x);
    ties += Number(side === 0);
  }
  return ties;
}

function isConstrained({ chains, linkOf }: Evidence, links: Index, x: Index): boolean {
  return x < linkOf.length && 0 < linkOf[x] && linkOf[x] <= links && chains[linkOf[x] - 1] === x;
}

/** For what `judge` has accepted: whether no edge of the boundary or of a constraint faces an obtuse angle. */
export function conforms(m: Darts, q: Question, { chains }: Evidence): boolean {
  const last = q.corners.length;
  for (let x = 1; x < last + 1; x++) {
    if (m.edge[x] > last && facesObtuse(m, x)) return false;
  }
  const links = keepsConstraints(m, q, chains);
  for (let link = 0; link < links; link++) {
    const y = m.edge[chains[link]];
    if (facesObtuse(m, chains[link]) || (y <= last && facesObtuse(m, y))) return false;
  }
  return true;
}

function facesObtuse({ site, coords }: Darts, x: Index): boolean {
  return angleSide(coords, site[x], site[nextInTriangle(x)], site[previousInTriangle(x)]) < 0;
}

/** For a triangulation: whether x is illegal and in no chain. It searches them, since `linkOf` could leave it out. */
export function isIllegal(m: Darts, q: Question, { chains }: Evidence, x: Index): boolean {
  const { edge, site, coords } = m;
  if (x < 1 || x > q.corners.length) return false;
  const y = edge[x];
  if (y > q.corners.length) return false;
  for (let link = 0; link < chains.length; link++) if (chains[link] === x || chains[link] === y) return false;
  return circleSide(coords, site[x], site[y], site[previousInTriangle(x)], site[previousInTriangle(y)]) > 0;
}
