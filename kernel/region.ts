// That a mesh covers exactly the places from which a ray crosses some segments an odd number of times.
//
// That is so of the mesh's own boundary edges. It is so of the segments too if, together with those edges, they
// run along every stretch of every line an even number of times. Along a line, that number changes its parity only
// where an odd number of them end, and far away it is 0. So it is enough that all their ends pair off, each with
// another at the same point and on the same line. Flips never change the boundary.
import type { Built } from './build.js';
import { entry, type List } from './claim.js';
import type { Fmap } from './fmap.js';
import { compare, orientation } from './predicates.js';
import { Refusal } from './refusal.js';

export function requireRegion(m: Fmap, { siteOf, meshDarts }: Built, region: Uint32Array, hint: List): void {
  const { edge, site, coords } = m;
  // Ends 2k and 2k + 1 are those of one segment, so the far end from e is e ^ 1.
  const ends = Array.from(region, (p) => siteOf[p]);
  for (let x = 1; x <= meshDarts; x++) if (edge[x] > meshDarts) ends.push(site[x], site[edge[x]]);
  const partners = ends.map((_, e) => entry(hint, e, ends.length));
  const same = (e: number, f: number): boolean => compare(coords, ends[e], ends[f]) === 0;
  for (const [e, f] of partners.entries()) {
    const paired = f !== e && partners[f] === e && same(e, f);
    // A segment of no length is on every line, so it may only pair with another such.
    const aligned =
      orientation(coords, ends[e], ends[e ^ 1], ends[f ^ 1]) === 0 && same(e, e ^ 1) === same(f, f ^ 1);
    if (!paired || !aligned) throw new Refusal('region', e, 'entry');
  }
}
