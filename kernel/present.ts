// Makes a map and evidence to present to the judgement. It keeps the claim's arrays from build.ts, which does the work.
import * as build from './build.js';
import { copyHint, copySame, type Hints, type List, rows } from './claim.js';
import { type Darts, LIMIT } from './invariants.js';
import type { Evidence, Question } from './judgement.js';
import { isBelow, Refusal } from './refusal.js';

/** Dart 3t + i + 1 leaves corner i of triangle t. The filler's darts follow, and then the outer face's. */
export function fromTriangles(coords: Float64Array, mesh: List, filler: List, hints: Hints): Darts {
  const { same, reversed, twins, boundary } = hints;
  // `| 0` has the engine hold it as an integer, which keeps the loops over darts quick.
  const outer = (mesh.length + filler.length + 1) | 0;
  const size = outer + rows(boundary, 1);
  if (!isBelow(size, LIMIT)) throw new Refusal('shape');
  const bare: build.BareMap = {
    edge: new Int32Array(size),
    site: new Int32Array(size),
    triangles: (outer - 1) / 3,
    outer,
  };
  bare.site.set(mesh, 1);
  bare.site.set(filler, mesh.length + 1);
  if (reversed) build.turnOver(bare, mesh.length / 3, reversed);
  if (same) build.weld(bare, copySame(same, coords));
  build.sew(bare, twins, boundary);
  return withCoords(bare, coords);
}

/** Every map that is judged is made here. The theorem takes its two numbers to be whole. */
export function withCoords({ edge, site, triangles, outer }: build.BareMap, coords: Float64Array): Darts {
  if (!isBelow(triangles, LIMIT) || !isBelow(outer, LIMIT)) throw new Refusal('shape');
  return { edge, site, coords, triangles, outer };
}

/** The hints' half-edge h is dart h + 1, unless the map has been renumbered by `numbers`. */
export function evidenceFor(m: Darts, q: Question, hints: Hints, numbers?: Int32Array): Evidence {
  const { coords, ...bare } = m;
  const chains = copyHint(hints.chains).map((h) => numbers?.[h + 1] ?? h + 1);
  return {
    dartOf: build.dartOfEachPoint(bare, coords.length / 2, hints.same),
    inner: build.innerDarts(bare),
    chains,
    linkOf: build.linkOfEachDart(bare, chains),
    ends: q.hasRegion ? build.endsOf(bare, q.corners.length, q.region.slice()) : new Int32Array(0),
    partners: copyHint(hints.partners ?? []),
  };
}
