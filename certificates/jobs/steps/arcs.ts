// On the sphere a boundary edge is an arc, and in the projection its chord. A point between the two is outside the mesh only in the projection.
import { orientation } from '../../../kernel/index.js';
import { inputError } from '../../base/errors.js';
import { coordsOf, pointAt } from '../../base/mesh.js';
import { type Chart, type Numbering, numberOf } from '../../base/options.js';
import { fault } from '../../base/remarks.js';
import { turnOnSphere, unitVectors } from '../../base/sphere.js';
import { place } from '../../base/words.js';
import { apart } from '../../engine/segments/near.js';
import { endsOf, unpaired } from '../../engine/shared/halfedges.js';
import { PointTree } from '../../engine/shared/point-tree.js';
import type { Survey } from '../../engine/survey/survey.js';

/** For a mesh whose projection is valid. Only a point on the boundary, or an unused one, can be the first to cross it. */
export function requireClearArcs(survey: Survey, { degrees }: Chart, numbering: Numbering): void {
  const { corners, same, mesh } = survey;
  const ends = endsOf(survey, unpaired(survey.twins));
  const isInner = new Uint8Array(same.length);
  for (let h = 0; h < corners.length; h++) isInner[corners[h]] = 1;
  for (const p of ends) isInner[p] = 0;
  const tree = new PointTree(
    mesh.coords,
    same.filter((first, p) => first === p && isInner[p] === 0),
  );
  for (let k = 0; k < ends.length; k += 2) {
    const [a, b] = [ends[k], ends[k + 1]];
    for (const p of tree.around(a, b, apart(mesh.coords, a, b) / 4)) {
      if (p === a || p === b || orientation(mesh.coords, a, b, p) > 0) continue;
      const at = unitVectors(coordsOf(degrees, Uint32Array.of(a, b, p)));
      const isBetween =
        [0, 1, 2].reduce((sum, i) => sum + (at[6 + i] - at[i]) * (at[3 + i] - at[6 + i]), 0) > 0;
      if (!isBetween || turnOnSphere(at, 0, 1, 2) < 0) continue;
      const [from, to, point] = [a, b, p].map((q) => numberOf(numbering.points, q));
      throw inputError(
        fault(
          'point-on-arc',
        )`on the sphere, point ${point} ${place(pointAt(degrees, p))} lies on the boundary edge ${from}-${to} or just inside it, which the projection hides: there is no verdict until that edge is split there`,
      );
    }
  }
}
