export type Bounds = [left: number, bottom: number, right: number, top: number];

/** The smallest upright box around the listed points, or around all. */
export function boundsOf(coords: Float64Array, points?: ArrayLike<number>): Bounds {
  let left = Number.POSITIVE_INFINITY;
  let bottom = left;
  let right = -left;
  let top = -left;
  const count = points === undefined ? coords.length / 2 : points.length;
  for (let k = 0; k < count; k++) {
    const p = points === undefined ? k : points[k];
    const x = coords[2 * p];
    const y = coords[2 * p + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  return [left, bottom, right, top];
}

export function boundsMeet(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

/** The coordinates of the listed points, in the order of the list, with room for `spare` more. */
export function gather(coords: Float64Array, points: ArrayLike<number>, spare = 0): Float64Array {
  const gathered = new Float64Array(2 * (points.length + spare));
  for (let k = 0; k < points.length; k++) {
    gathered[2 * k] = coords[2 * points[k]];
    gathered[2 * k + 1] = coords[2 * points[k] + 1];
  }
  return gathered;
}
