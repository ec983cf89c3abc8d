// Upright boxes around points.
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
