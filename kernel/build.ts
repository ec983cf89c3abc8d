// The bulk form of I and L: from a claim's triangles to a map, with evidence for the judgement, which trusts neither.
import { entry, type Hints, type List, rows } from './claim.js';
import { cF, type Darts, LIMIT } from './invariants.js';
import type { Evidence, Question } from './judgement.js';
import { compare } from './predicates.js';
import { isBelow, Refusal } from './refusal.js';

/** Dart 3t + i + 1 leaves corner i of triangle t. The filler's darts follow, and then the outer face's. */
export function fromTriangles(coords: Float64Array, mesh: List, filler: List, hints: Hints): Darts {
  const { same: hint, reversed, twins, boundary } = hints;
  const outer = (mesh.length + filler.length + 1) | 0;
  const size = outer + rows(boundary, 1);
  if (!isBelow(size, LIMIT)) throw new Refusal('shape');
  const both = new Int32Array(2 * size);
  const [edge, site] = [both.subarray(0, size), both.subarray(size)];
  site.set(mesh, 1);
  site.set(filler, mesh.length + 1);
  for (let h = 0, t = 0; reversed && h < mesh.length; h += 3, t++)
    if (reversed[t] === 1) [site[h + 2], site[h + 3]] = [mesh[h + 2], mesh[h + 1]];
  for (let x = 1; x < outer; x++) edge[x] = twins[x - 1] + 1;
  const same = hint && new Int32Array(coords.length / 2).map((_, p) => entry(hint, p, coords.length / 2));
  const unequal = same?.findIndex((equal, p) => compare(coords, p, equal) !== 0) ?? -1;
  if (unequal >= 0) throw new Refusal('same', unequal, 'point');
  for (let x = 1; same && x < outer; x++) site[x] = same[site[x]];
  for (let x = outer; x < size; x++) {
    const inner = entry(boundary, x - outer, outer - 1) + 1;
    edge[x] = inner;
    edge[inner] = x;
    site[x] = site[cF(inner)];
  }
  return { edge, site, coords, triangles: (outer - 1) / 3, outer };
}

/** `numbers` renumbers the darts. Hints are sliced, since of a bare buffer a typed array is a view and no copy. */
export function evidenceFor(m: Darts, q: Question, hints: Hints, numbers?: Int32Array): Evidence {
  const [{ edge, site, coords, outer }, { same }] = [m, hints];
  const dartOf = new Int32Array(coords.length / 2);
  const inner = new Int32Array((outer >> 1) + 1);
  for (let x = 1; x < outer; x++) dartOf[site[x]] = x;
  for (let x = 1, k = 0; x < outer; k += Number(edge[x] < x), x++) inner[k] = x;
  for (let p = 0; same && p < dartOf.length; p++) dartOf[p] = dartOf[same[p]];
  const [chains, partners] = [hints.chains, hints.partners ?? []].map((list) => new Int32Array(list).slice());
  for (let k = 0; k < chains.length; k++) chains[k] = numbers?.[chains[k] + 1] ?? chains[k] + 1;
  const linkOf = new Int32Array(chains.length === 0 ? 0 : outer);
  for (let link = 0; link < chains.length; link++) linkOf[chains[link]] ||= link + 1;
  const ends = [...q.region];
  for (let x = q.corners.length + 1; q.hasRegion && x < edge.length; x++)
    if (edge[x] <= q.corners.length) ends.push(site[x], site[edge[x]]);
  return { dartOf, inner, chains, linkOf, ends: new Int32Array(ends), partners };
}
