// Finds the triangles that come near a box: boxes over halves of a list whose neighbours are near each other.
import { type Bounds, boundsMeet, boundsOf } from './bounds.js';

export interface TriangleTree {
  readonly box: Bounds;
  readonly halves?: readonly TriangleTree[];
  /** Those of the one triangle in a leaf. */
  readonly corners: Uint32Array;
}

export function triangleTree(coords: Float64Array, corners: Uint32Array): TriangleTree {
  if (corners.length <= 3) return { box: boundsOf(coords, corners), corners };
  const middle = 3 * Math.floor(corners.length / 6);
  const halves = [corners.subarray(0, middle), corners.subarray(middle)].map((half) =>
    triangleTree(coords, half),
  );
  const [a, b] = halves.map(({ box }) => box);
  const box: Bounds = [
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.max(a[2], b[2]),
    Math.max(a[3], b[3]),
  ];
  return { box, halves, corners };
}

export function someNear(tree: TriangleTree, box: Bounds, test: (corners: Uint32Array) => boolean): boolean {
  if (!boundsMeet(tree.box, box)) return false;
  return tree.halves?.some((half) => someNear(half, box, test)) ?? test(tree.corners);
}
