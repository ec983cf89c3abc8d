// What says "delaunay". This file and those it imports, but for expansions.ts, are in a small subset of TypeScript,
// which `npm run prove` turns into Coq. Its theorem needs no trust in whatever made the map or the evidence.
import { type Darts, inv_Triangulation, isFirst, isPoint, isWellembed, LIMIT, within } from './invariants.js';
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

/** The mesh has a dart for each of its corners, from 1. The filler's follow, and from `outer` the outer face's. */
export interface Evidence {
  readonly outer: Index;
  /** For each point, a dart that is at it. */
  readonly dartOf: Int32Array;
  /** For each constraint in turn, a dart on each of its edges; and for each dart, its place in that list, from 1. */
  readonly chains: Int32Array;
  readonly linkOf: Int32Array;
  /** The ends of the region's segments and of the mesh's boundary edges, and for each the one that it pairs with. */
  readonly ends: Int32Array;
  readonly partners: Int32Array;
}

/** Returns how many edges are ties, or refuses. */
export function judge(m: Darts, q: Question, e: Evidence): Index {
  return no_dart_illegal(m, q, e, judgeTriangulation(m, q, e));
}

/** Returns how many of the chains' darts the constraints take. */
export function judgeTriangulation(m: Darts, q: Question, e: Evidence): Index {
  usesEveryPoint(m, e);
  if (q.corners.length === 0) throw new Refusal('triangles');
  if (q.hull && e.outer - 1 !== q.corners.length) throw new Refusal('filler');
  inv_Triangulation(m);
  isLaidOut(m, q.corners.length, e.outer);
  isWellembed(m);
  isMapOf(m, q.corners);
  const links = keepsConstraints(m, q, e.chains);
  if (!q.hasRegion) return links;
  listsEnds(m, q, e.ends);
  endsPairOff(m.coords, e);
  return links;
}

function usesEveryPoint({ site, coords }: Darts, { outer, dartOf }: Evidence): void {
  if (dartOf.length >= LIMIT || coords.length !== 2 * dartOf.length || !within(outer, LIMIT))
    throw new Refusal('shape');
  for (let i = 0; i < coords.length; i++) if (!Number.isFinite(coords[i])) throw new Refusal('finite');
  for (let p = 0; p < dartOf.length; p++) {
    const x = dartOf[p];
    const exists = 0 < x && x < outer && x < site.length && isPoint(coords, site[x]);
    if (!exists || !samePoint(coords, site[x], p)) throw new Refusal('corner', p, 'point');
  }
}

/** No face mixes the three kinds of dart, and the outer face runs through its own in order. */
function isLaidOut({ face, isOuter }: Darts, meshDarts: Index, outer: Index): void {
  if (meshDarts >= outer || outer >= face.length) throw new Refusal('shape');
  for (let x = 1; x < outer; x++) {
    const stays = 0 < face[x] && face[x] < outer && x <= meshDarts === face[x] <= meshDarts;
    if (!stays || isOuter[x] !== 0) throw new Refusal('isTriangulation', x);
  }
  for (let x = outer; x < face.length; x++) {
    if (face[x] !== (x + 1 < face.length ? x + 1 : outer) || isOuter[x] === 0) throw new Refusal('convex', x);
  }
}

/** The mesh's faces, in the order of their least darts, are the listed triangles. */
export function isMapOf(m: Darts, corners: Uint32Array): void {
  const { face, face_1, site, coords } = m;
  let h = 0;
  for (let x = 1; x < corners.length + 1; x++) {
    if (!isFirst(m, x)) continue;
    if (h + 3 > corners.length || !isAt(coords, site[x], corners[h])) throw new Refusal('index', h, 'entry');
    const turned = Number(!isAt(coords, site[face[x]], corners[h + 1]));
    const second = isAt(coords, site[face[x]], corners[h + 1 + turned]);
    const third = isAt(coords, site[face_1[x]], corners[h + 2 - turned]);
    if (!second || !third) throw new Refusal('index', h, 'entry');
    h += 3;
  }
  if (h !== corners.length) throw new Refusal('shape');
}

function isAt(coords: Float64Array, site: Index, listed: Index): boolean {
  return isPoint(coords, listed) && samePoint(coords, site, listed);
}

export function keepsConstraints(m: Darts, q: Question, chains: Int32Array): Index {
  if (q.constraints.length % 2 !== 0 || q.constraints.length > 2 * LIMIT || chains.length >= LIMIT)
    throw new Refusal('shape');
  let links = 0;
  for (let i = 0; i < q.constraints.length; i++) links = i % 2 === 0 ? follow(m, q, chains, i, links) : links;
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
    const advances =
      samePoint(coords, site[near], here) && compare(coords, far, here) === compare(coords, to, from);
    if (!advances || orientation(coords, from, to, far) !== 0)
      throw new Refusal('constraint', i / 2, 'constraint');
    here = far;
  }
  if (!samePoint(coords, here, to)) throw new Refusal('index', chains.length, 'entry');
  return chains.length;
}

function listsEnds({ edge, site }: Darts, { corners, region }: Question, ends: Int32Array): void {
  if (region.length % 2 !== 0 || region.length > ends.length || ends.length > 8 * LIMIT)
    throw new Refusal('shape');
  for (let i = 0; i < region.length; i++) if (ends[i] !== region[i]) throw new Refusal('region', i, 'entry');
  let i = region.length;
  for (let x = 1; x < corners.length + 1; x++) {
    if (edge[x] <= corners.length) continue;
    if (i + 2 > ends.length || ends[i] !== site[x] || ends[i + 1] !== site[edge[x]])
      throw new Refusal('region', x);
    i += 2;
  }
  if (i !== ends.length) throw new Refusal('shape');
}

/**
 * The segments and the boundary edges then run along every stretch of every line an even number of times, so a ray
 * crosses the segments an odd number of times just when it starts in the mesh.
 */
function endsPairOff(coords: Float64Array, { ends, partners }: Evidence): void {
  for (let i = 0; i < ends.length; i++) {
    const known = i < partners.length && within(partners[i], ends.length) && isPoint(coords, ends[i]);
    if (!known) throw new Refusal('index', i, 'entry');
  }
  for (let i = 0; i < ends.length; i++) {
    const j = partners[i];
    const a = ends[i + 1 - 2 * (i % 2)];
    const b = ends[j + 1 - 2 * (j % 2)];
    const paired = j !== i && partners[j] === i && samePoint(coords, ends[i], ends[j]);
    // A segment of no length is on every line, so it may only pair with another such.
    const alike = samePoint(coords, ends[i], a) === samePoint(coords, ends[i], b);
    if (!paired || !alike || orientation(coords, ends[i], a, b) !== 0)
      throw new Refusal('region', i, 'entry');
  }
}

/** The Delaunay criterion (the paper's section 5). Each edge inside the mesh is tested from its greater dart. */
function no_dart_illegal(m: Darts, q: Question, e: Evidence, links: Index): Index {
  const { edge, face_1, site, coords } = m;
  let ties = 0;
  for (let x = 1; x < q.corners.length + 1; x++) {
    const y = edge[x];
    if (y > x || isConstrained(e, links, x) || isConstrained(e, links, y)) continue;
    const side = circleSide(coords, site[x], site[y], site[face_1[x]], site[face_1[y]]);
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
  for (let x = 1; x < last + 1; x++) if (m.edge[x] > last && facesObtuse(m, x)) return false;
  const links = keepsConstraints(m, q, chains);
  for (let link = 0; link < links; link++) {
    const y = m.edge[chains[link]];
    if (facesObtuse(m, chains[link]) || (y <= last && facesObtuse(m, y))) return false;
  }
  return true;
}

function facesObtuse({ face, face_1, site, coords }: Darts, x: Index): boolean {
  return angleSide(coords, site[x], site[face[x]], site[face_1[x]]) < 0;
}
