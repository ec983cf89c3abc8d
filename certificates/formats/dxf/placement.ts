// Takes an entity's own axes, and those of an inserted block, to the axes around them.
import { type Entities, FLAGS, INDEX, X, Y, Z } from './entities.js';

export type Transform = (x: number, y: number, z: number) => number[];

const [SCALE, SPACING, ROTATION] = [41, 44, 50];

/** DXF's arbitrary axis rule derives an entity's own axes from its extrusion direction. */
export function axesOf(normal: readonly number[]): Transform {
  const [a, b, c] = normal;
  if (a === 0 && b === 0 && c !== 0) return (x, y, z) => (c > 0 ? [x, y, z] : [0 - x, y, 0 - z]);
  const unit = (vector: readonly number[]): number[] => vector.map((value) => value / Math.hypot(...vector));
  const up = unit(normal);
  const first = unit(
    Math.max(Math.abs(up[0]), Math.abs(up[1])) < 1 / 64 ? [up[2], 0, -up[0]] : [-up[1], up[0], 0],
  );
  const second = [0, 1, 2].map(
    (k) => up[(k + 1) % 3] * first[(k + 2) % 3] - up[(k + 2) % 3] * first[(k + 1) % 3],
  );
  return (x, y, z) => [0, 1, 2].map((k) => x * first[k] + y * second[k] + z * up[k]);
}

/** An INSERT draws its block once, or in columns and rows. */
export interface Placement {
  readonly copies: number;
  /** From a position relative to the block's base point. */
  readonly copy: (k: number) => Transform;
}

export const IN_PLACE: Placement = { copies: 1, copy: () => (x, y, z) => [x, y, z] };

export function placementOf(insert: Entities): Placement {
  const [x0, y0, z0, dx, dy, degrees] = [X, Y, Z, SPACING, SPACING + 1, ROTATION].map((code) =>
    insert.value(code),
  );
  const [sx, sy, sz] = [0, 1, 2].map((k) => (insert.has(SCALE + k) ? insert.value(SCALE + k) : 1));
  const [columns, rows] = [FLAGS, INDEX].map((code) => Math.max(1, Math.floor(insert.value(code))));
  // Quarter turns are exact.
  const [cos, sin] = [Math.cos, Math.sin]
    .map((of) => of((degrees * Math.PI) / 180))
    .map((value) => (degrees % 90 === 0 ? Math.round(value) : value));
  const toWorld = axesOf(insert.normal);
  return {
    copies: columns * rows,
    copy: (k) => (x, y, z) => {
      const [u, v] = [sx * x + (k % columns) * dx, sy * y + Math.floor(k / columns) * dy];
      return toWorld(x0 + (cos * u - sin * v), y0 + (sin * u + cos * v), z0 + sz * z);
    },
  };
}
