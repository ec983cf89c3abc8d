import { equalPoints, representatives } from './engine/equal-points.js';
import { delaunayOf } from './engine/insertion.js';
import { NOTHING, prepare, submit } from './engine/submission.js';
import { inputError } from './errors.js';
import { type PointSet, typedPoints } from './mesh.js';
import { type Options, settle } from './options.js';
import { type Result, resultOf } from './result.js';
import { counted } from './words.js';

/** The Delaunay triangulation of the points, certified. The same input always gives the same result. */
export function triangulate(input: PointSet, options?: Options): Result {
  const { domain, onProgress } = settle(options);
  const given = typedPoints(input);
  const coords = given.coords.slice();
  const equal = equalPoints(coords);
  if (equal.distinct === 0) throw inputError('there are no points');
  if (equal.distinct < 3)
    throw inputError(`a triangle needs 3 distinct points, and the input has ${equal.distinct}`);
  const built = delaunayOf(coords, representatives(equal), onProgress);
  if (built === undefined)
    throw inputError(
      `all ${counted(equal.distinct, 'point')} lie on one line (they are collinear), so they have no triangulation`,
    );
  const mesh = { coords, triangles: built.corners, constraints: given.constraints };
  const reversed = new Uint8Array(built.corners.length / 3);
  const submission = prepare(
    { mesh, ...equal, ...built, reversed, clockwise: 0, degenerate: [] },
    domain,
    NOTHING,
  );
  return resultOf(submission, NOTHING, submit(submission, NOTHING, onProgress));
}
