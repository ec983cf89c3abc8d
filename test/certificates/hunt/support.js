// A right triangulator, and inputs written briefly.
import { drawingOf } from '../../../certificates/hunt/index.js';
import { triangulate } from '../../../certificates/index.js';

export function right(input) {
  try {
    return triangulate(drawingOf(input), { domain: input.rings ? 'outline' : 'hull' }).mesh.triangles;
  } catch (error) {
    if (error.code === 'input') return [];
    throw error;
  }
}

export const points = (...coords) => ({
  points: coords.flatMap((x, k) => (k % 2 ? [] : [[x, coords[k + 1]]])),
});
export const hasCopies = ({ points }) => new Set(points.map(String)).size < points.length;
export const never = () => new Promise(() => {});
/** It loses a triangle of the inputs that pass the test. */
export const losing = (isHit) => (input) => right(input).slice(isHit(input) ? 3 : 0);
