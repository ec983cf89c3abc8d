// The bulk form of I and L: from a claim's triangles to a map, with evidence for the judgement, which trusts neither.
import { entry, type Hints, type List, rows } from './claim.js';
import { Fmap, type Hypermap } from './fmap.js';
import { type Darts, isFirst, LIMIT } from './invariants.js';
import type { Evidence, Question } from './judgement.js';
import { compare } from './predicates.js';
import { isBelow, Refusal } from './refusal.js';

/** Dart 3t + i + 1 leaves corner i of triangle t. The filler's darts follow, and then the outer face's. */
export function fromTriangles(coords: Float64Array, mesh: List, filler: List, hints: Hints): Hypermap {
  const { same: hint, reversed, twins, boundary } = hints;
  const outer = mesh.length + filler.length + 1;
  const size = outer + rows(boundary, 1);
  if (!isBelow(size, LIMIT)) throw new Refusal('shape');
  const m = new Fmap(size, coords);
  addTriangles(m, mesh, twins, 1, reversed);
  addTriangles(m, filler, twins, mesh.length + 1);
  const same = hint && new Int32Array(coords.length / 2).map((_, p) => entry(hint, p, coords.length / 2));
  const unequal = same?.findIndex((equal, p) => compare(coords, p, equal) !== 0) ?? -1;
  if (unequal >= 0) throw new Refusal('same', unequal, 'point');
  for (let x = 1; same && x < outer; x++) m.site[x] = same[m.site[x]];
  for (let x = outer; x < size; x++) {
    const inner = entry(boundary, x - outer, outer - 1) + 1;
    m.edge[x] = inner;
    m.edge[inner] = x;
    m.site[x] = m.site[m.face[inner]];
    m.face[x] = x + 1 < size ? x + 1 : outer;
    m.face_1[m.face[x]] = x;
  }
  return m as Hypermap;
}

function addTriangles(m: Fmap, corners: List, twins: List, from: number, turn?: List): void {
  for (let h = 0, x = from | 0, t = 0; h < corners.length; h += 3, x += 3, t++) {
    const turned = Number(turn?.[t] === 1);
    m.site[x] = corners[h];
    m.site[x + 1 + turned] = corners[h + 1];
    m.site[x + 2 - turned] = corners[h + 2];
    m.face[x] = m.face_1[x + 2] = x + 1;
    m.face[x + 1] = m.face_1[x] = x + 2;
    m.face[x + 2] = m.face_1[x + 1] = x;
    for (let i = 0; i < 3; i++) m.edge[x + i] = twins[x + i - 1] + 1;
  }
}

export function evidenceFor(
  { edge, site, coords }: Darts,
  q: Question,
  outer: number,
  hints: Hints,
): Evidence {
  const { same, chains: halfEdges, partners } = hints;
  const dartOf = new Int32Array(coords.length / 2);
  for (let x = 1; x < outer; x++) dartOf[site[x]] = x;
  for (let p = 0; same && p < dartOf.length; p++) dartOf[p] = dartOf[same[p]];
  const chains = indices(halfEdges).map((h) => h + 1);
  const linkOf = new Int32Array(chains.length === 0 ? 0 : outer);
  for (const [link, x] of chains.entries()) linkOf[x] ||= link + 1;
  const ends = [...q.region];
  for (let x = 1; q.hasRegion && x <= q.corners.length; x++)
    if (edge[x] > q.corners.length) ends.push(site[x], site[edge[x]]);
  return { outer, dartOf, chains, linkOf, ends: Int32Array.from(ends), partners: indices(partners) };
}

/** What is no index becomes -1, to be refused if the judgement comes to it. */
function indices(hint: List = []): Int32Array {
  return new Int32Array(rows(hint, 1)).map((_, i) => (isBelow(hint[i], LIMIT) ? hint[i] : -1));
}

/** The way back. Fills `corners` with the mesh's faces, each from its least dart and in the order of those. */
export function toTriangles(m: Darts, corners: Uint32Array): Uint32Array {
  for (let x = 1, h = 0; x <= corners.length; x++) {
    if (!isFirst(m, x)) continue;
    corners[h++] = m.site[x];
    corners[h++] = m.site[m.face[x]];
    corners[h++] = m.site[m.face_1[x]];
  }
  return corners;
}
