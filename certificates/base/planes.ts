// Which two of three axes are judged, and the signs that x and y are the wrong two.
import { withinDegrees } from './degrees.js';
import { inputError } from './errors.js';
import type { Space } from './mesh.js';
import type { Plane } from './option-table.js';
import { fault, option, phrase, type Remark, warning } from './remarks.js';

export type { Plane };

export const UPRIGHT = ['xz', 'yz'] as const;

/** A width below this share of the length is what 32-bit floats, or six decimals, leave of no width at all. */
const RESIDUE = 1e-5;

export function axesOf(plane: Plane): string {
  return `${plane[0]} and ${plane[1]}`;
}

/** Where in the judged x, the judged y and the height each plane keeps the input's x, y and z. */
const PLACES: Record<Plane, number[]> = { xy: [0, 1, 2], xz: [0, 2, 1], yz: [2, 0, 1] };

/** The same points, with the axes of another plane in `coords` and the third axis in `z`. */
export function turned({ coords, z, plane: from = 'xy' }: Space, plane: Plane): Space {
  if (from === plane) return { coords, z, plane };
  const flat = new Float64Array(coords.length);
  const heights = new Float64Array(coords.length / 2);
  for (const [axis, source] of PLACES[from].entries()) {
    const target = PLACES[plane][axis];
    for (let p = 0; p < heights.length; p++) {
      const value = source === 2 ? (z?.[p] ?? 0) : coords[2 * p + source];
      if (target === 2) heights[p] = value;
      else flat[2 * p + target] = value;
    }
  }
  return { coords: flat, z: heights, plane };
}

export function lacksZ(plane: Plane, cause: string): Error {
  return inputError(fault('no-z', { plane })`${option('plane')} ${plane} needs a z, and ${cause}`);
}

/** As `turned`, for a plane that the user has chosen. */
export function inPlane(space: Space, plane: Plane): Space {
  if (plane !== 'xy' && space.z === undefined && space.plane === undefined)
    throw lacksZ(plane, 'these points have none');
  return turned(space, plane);
}

/** Along and across the line through two points that are far apart: within a factor of two or so of the best box. */
function sizeOf({ coords }: Space): { length: number; width: number } {
  const farthestFrom = (from: number): number => {
    let [best, most] = [from, 0];
    for (let i = 0; i < coords.length; i += 2) {
      const distance = Math.abs(coords[i] - coords[from]) + Math.abs(coords[i + 1] - coords[from + 1]);
      if (distance <= most) continue;
      best = i;
      most = distance;
    }
    return best;
  };
  const a = farthestFrom(0);
  const b = farthestFrom(a);
  const length = Math.hypot(coords[b] - coords[a], coords[b + 1] - coords[a + 1]);
  if (length === 0) return { length, width: 0 };
  const [dx, dy] = [(coords[b] - coords[a]) / length, (coords[b + 1] - coords[a + 1]) / length];
  let [least, most] = [0, 0];
  for (let i = 0; i < coords.length; i += 2) {
    const across = dx * (coords[i + 1] - coords[a + 1]) - dy * (coords[i] - coords[a]);
    least = Math.min(least, across);
    most = Math.max(most, across);
  }
  return { length, width: most - least };
}

function shadowOf({ coords }: Space, triangles: ArrayLike<number>): number {
  let area = 0;
  for (let h = 0; h < triangles.length; h += 3) {
    const a = 2 * triangles[h];
    const b = 2 * triangles[h + 1];
    const c = 2 * triangles[h + 2];
    area += Math.abs(
      (coords[b] - coords[a]) * (coords[c + 1] - coords[a + 1]) -
        (coords[b + 1] - coords[a + 1]) * (coords[c] - coords[a]),
    );
  }
  return area / 2;
}

/**
 * For points whose plane nobody has named. Throws if they are edge-on in x and y, where only rounding would be
 * judged. Otherwise returns the warnings; In `graphics` y is often the axis that points up, and in a
 * `y-up` source it is so by default.
 */
export function doubtsOnPlane(
  space: Space,
  triangles: ArrayLike<number>,
  source?: 'graphics' | 'y-up',
): Remark[] {
  if (space.z === undefined) return [];
  const graphics = source !== undefined;
  const { length, width } = sizeOf(space);
  const thin = width <= 1e-3 * length;
  if (!thin && !graphics) return [];
  const [other] = (source === 'y-up' && !thin ? ['xz' as const] : UPRIGHT)
    .map((plane) => {
      const view = turned(space, plane);
      const size = sizeOf(view);
      return {
        plane,
        ...size,
        area: triangles.length > 0 ? shadowOf(view, triangles) : size.length * size.width,
      };
    })
    .sort((a, b) => b.area - a.area);
  const { plane } = other;
  const choice = phrase`${option('plane', plane)} judges ${axesOf(plane)}, and ${option('plane', 'xy')} insists on x and y`;
  const spread = other.width > RESIDUE * other.length && other.width > 1000 * width;
  if (spread && width <= RESIDUE * length) {
    const cause = 'seen in x and y the points are edge-on, all on one line or nearly (collinear)';
    throw inputError(fault('edge-on', { plane })`${cause}: ${choice}`);
  }
  const doubt = (code: string, cause: string): Remark[] => [
    warning(code, { plane })`x and y are judged, but ${cause}: ${choice}`,
  ];
  // Heights in metres dwarf a plan in degrees, in both of its directions.
  const mixedUnits = !thin && length < 0.1 * other.length && withinDegrees(space.coords);
  const area = triangles.length > 0 ? shadowOf(space, triangles) : 1.25 * length * width;
  if (source === 'y-up' && other.area <= area && other.area > 0.5 * area && !mixedUnits)
    return doubt('y-up', 'the program that wrote this puts y up by default');
  // Noise in the heights of a fine terrain has much area from the side too, but within a narrow band.
  const isBroad = other.length * other.width > 0.5 * length * width;
  const better = graphics
    ? other.area > area && isBroad && !mixedUnits
    : spread && width <= RESIDUE * other.length;
  return better ? doubt('better-plane', `the points lie better in ${axesOf(plane)}`) : [];
}
