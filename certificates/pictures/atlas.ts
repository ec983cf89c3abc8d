// Degrees as a flat map, and the sphere's arcs and circles on it.
import { type Degrees, unitVectors } from '../base/sphere.js';
import type { Position } from '../diagnose/findings.js';

/** Latitude is up and longitude across, except near a pole, where they are the radius and the angle. */
export interface Atlas {
  /** 1 or -1 for a map about the north or the south pole, and otherwise 0. */
  readonly pole: number;
  /** The longitude in the middle of the map. */
  readonly meridian: number;
  /** The width of a degree of longitude, if `pole` is 0. It gives true shapes at the mesh's middle latitude. */
  readonly stretch: number;
  /** Where the file's longitudes start, such as -180 or 0. */
  readonly from: number;
}

/** A side across more longitude than this is drawn as its great circle. No regular grid has it as its step. */
export const STRAIGHT = 11.3;
const RADIANS = Math.PI / 180;

/** Brings a value within half a period of another. */
export function near(value: number, other: number, period = 360): number {
  const apart = value - other;
  return Math.abs(apart) <= period / 2 ? value : value - period * Math.round(apart / period);
}

export function onMap({ pole, meridian, stretch }: Atlas, [longitude, latitude]: Degrees): Position {
  if (pole === 0) return [stretch * near(longitude, meridian), latitude];
  const [radius, angle] = [90 - pole * latitude, RADIANS * (longitude - meridian)];
  return [radius * Math.sin(angle), -pole * radius * Math.cos(angle)];
}

/** With the longitude as the file would have it. */
export function offMap({ pole, meridian, stretch, from }: Atlas, [x, y]: Position): Position {
  if (pole === 0) return [near(x / stretch, from + 180), y];
  return [near(meridian + Math.atan2(x, -pole * y) / RADIANS, from + 180), pole * (90 - Math.hypot(x, y))];
}

/** The width after which the map repeats. */
export function periodOf(atlas?: Atlas): number {
  return atlas?.pole === 0 ? 360 * atlas.stretch : Number.POSITIVE_INFINITY;
}

const vectorOf = (place: Degrees): number[] => [...unitVectors(place)];
const dot = (u: number[], v: number[]): number => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
const cross = (u: number[], v: number[]): number[] =>
  [1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]);
const sum = (a: number, u: number[], b: number, v: number[]): number[] => u.map((x, i) => a * x + b * v[i]);

function degreesOf([x, y, z]: number[]): Position {
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

/** The places after `p` on the way to `q`. */
function arc(p: Position, q: Position, straight = STRAIGHT, depth = 8): Position[] {
  if (depth === 0 || Math.abs(near(q[0], p[0]) - p[0]) <= straight) return [q];
  const middle = degreesOf(sum(1, vectorOf(p), 1, vectorOf(q)));
  return [...arc(p, middle, 4, depth - 1), ...arc(middle, q, 4, depth - 1)];
}

/** A polygon, or a segment if it has two corners, along great circles and with no jump in longitude. */
export function traced(corners: readonly Position[]): Position[] {
  const isPole = ([, latitude]: Position): boolean => Math.abs(latitude) > 90 - 1e-9;
  const count = corners.length;
  // A pole is a line on the map, which each side meets along its own meridian.
  const stops = corners.flatMap((p, k): Position[] =>
    isPole(p) ? [count - 1, 1].map((step) => [corners[(k + step) % count][0], p[1]]) : [p],
  );
  if (count > 2) stops.push(stops[0]);
  const line = stops.flatMap((q, k) => (k === 0 || isPole(q) ? [q] : arc(stops[k - 1], q)));
  let northward = 0;
  for (let k = 1; k < line.length; k++) {
    line[k] = [near(line[k][0], line[k - 1][0]), line[k][1]];
    northward += (line[k][0] - line[k - 1][0]) * (line[k][1] + line[k - 1][1]);
  }
  const [start, end] = [line[0][0], line[line.length - 1][0]];
  if (count <= 2 || Math.abs(end - start) < 180) return line;
  // It goes right round, so it holds a pole.
  const pole = northward * (end - start) > 0 ? 90 : -90;
  return [...line, [end, pole], [start, pole]];
}

/** Places on the circle through the first three, closest together beside the fourth. Empty if there is no circle. */
export function circleOnSphere(places: readonly Degrees[]): Position[] {
  const [a, ...others] = places.map(vectorOf);
  const [b, c, inside] = others.map((p) => sum(1, p, -1, a));
  const normal = cross(b, c);
  const size = dot(normal, normal);
  const centre = cross(sum(dot(b, b) / (2 * size), c, -dot(c, c) / (2 * size), b), normal);
  const side = cross(normal, sum(1, inside, -1, centre));
  const [u, v] = [cross(side, normal), side].map((w) =>
    w.map((x) => x * Math.sqrt(dot(centre, centre) / dot(w, w))),
  );
  if (!Number.isFinite(dot(u, v))) return [];
  return Array.from({ length: 180 }, (_, k) => {
    const angle = Math.PI * (k / 90 - 1) ** 3;
    return degreesOf(sum(1, sum(1, a, 1, centre), 1, sum(Math.cos(angle), u, Math.sin(angle), v)));
  });
}
