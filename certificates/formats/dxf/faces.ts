// Finds the triangle in a face, which has four slots for corners whatever its shape.
import { type Entities, INDEX, X, Y } from './entities.js';

/** For each slot, which corner of the triangle it holds. */
export type Slots = readonly number[];

/** Undefined if the face is not a triangle. */
export function slotsOf<T>(corners: readonly T[], equal: (a: T, b: T) => boolean): Slots | undefined {
  if (corners.length < 4) return corners.length === 3 ? [0, 1, 2] : undefined;
  for (const k of [2, 0, 1]) if (equal(corners[3], corners[k])) return [0, 1, 2, k];
  if (equal(corners[0], corners[1])) return [0, 0, 1, 2];
  return equal(corners[1], corners[2]) ? [0, 1, 1, 2] : undefined;
}

export function cornersOfFace(entity: Entities): number[][] {
  const corners = [entity.corner(0), entity.corner(1), entity.corner(2)];
  if (entity.has(X + 3) || entity.has(Y + 3)) corners.push(entity.corner(3));
  return corners;
}

export function samePosition(a: readonly number[], b: readonly number[]): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
}

/** Of a polyface's face, up to the first 0. A minus sign hides the edge that starts there. */
export function indicesOfFace(entity: Entities): number[] {
  const indices = [];
  for (let k = 0; k < 4 && entity.value(INDEX + k) !== 0; k++) indices.push(entity.value(INDEX + k));
  return indices;
}

export function sameIndex(a: number, b: number): boolean {
  return Math.abs(a) === Math.abs(b);
}
