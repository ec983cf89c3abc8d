// Turns polygons, whose insides go by parity, into edges that have an inside on their left.
import { orientation } from '../../../kernel/index.js';
import { IndexList } from '../../base/lists.js';
import { joined } from '../../base/mesh.js';
import { int32s, uint8s, uint32s } from '../../base/pool.js';
import { type EqualPoints, renamed } from '../shared/equal-points.js';
import { type HalfEdges, NONE, next, triangleOf } from '../shared/halfedges.js';
import { type Overlay, overlay } from './overlay.js';
import { withoutSeams } from './region.js';
import { cornersOf, edgesOf, type Polygon } from './rings.js';
import { releaseSeams } from './seams.js';

export interface Loops {
  /** Closed loops that wind around each place once for each polygon that it is in, with no edge in both directions. */
  readonly outline: Uint32Array;
  /** The overlay of the outline and then the constraints, if finding the outline has made that too. */
  readonly laid?: Overlay;
  /** With `laid`: how often the outline winds around each of its triangles. */
  readonly windings?: Int32Array;
}

const NO_SEGMENTS = new Uint32Array(0);

/** `mesh`, the Delaunay triangulation of the points, is not changed. Undefined if rings cross. */
export function loopsOf(
  coords: Float64Array,
  mesh: HalfEdges & EqualPoints,
  polygons: readonly Polygon[],
  constraints: Uint32Array,
): Loops | undefined {
  const triangles = new IndexList(uint32s(6));
  const others = polygons.filter((polygon) => {
    if (!isTriangle(polygon, mesh.same)) return true;
    const [a, b, c] = cornersOf(coords, polygon[0]);
    for (const p of edgesOf(orientation(coords, a, b, c) > 0 ? [a, b, c] : [a, c, b])) triangles.push(p);
    return false;
  });
  if (triangles.length < 2 * cornerCount(others)) {
    const whole = traced(coords, mesh, polygons, constraints);
    if (whole || triangles.length + constraints.length === 0) return whole;
  }
  // A triangle shows its inside by itself, so the edges of an old mesh need not be laid. And a constraint may cross a seam.
  const rest = others.length === 0 ? NO_SEGMENTS : traced(coords, mesh, others, NO_SEGMENTS)?.outline;
  return rest && { outline: withoutSeams(joined(triangles.view(), rest), mesh.same) };
}

function isTriangle(polygon: Polygon, same: Uint32Array): boolean {
  if (polygon.length !== 1) return false;
  const [ring] = polygon;
  let sides = 0;
  for (let k = 0; k < ring.length && sides <= 3; k++)
    sides += Number(same[ring[k]] !== same[ring[(k + 1) % ring.length]]);
  return sides === 3;
}

function cornerCount(polygons: readonly Polygon[]): number {
  let count = 0;
  for (const polygon of polygons) for (const ring of polygon) count += ring.length;
  return count;
}

/**
 * Lays the rings and the constraints in a copy of the mesh. Undefined if any cross; or if a part of a triangle's side
 * would be a seam, since those cancel only whole.
 */
function traced(
  coords: Float64Array,
  mesh: HalfEdges & EqualPoints,
  polygons: readonly Polygon[],
  constraints: Uint32Array,
): Loops | undefined {
  const owners = uint32s(cornerCount(polygons));
  const ends = uint32s(2 * owners.length + constraints.length);
  let side = 0;
  for (let owner = 0; owner < polygons.length; owner++) {
    for (const ring of polygons[owner]) {
      for (let k = 0; k < ring.length; k++, side++) {
        owners[side] = owner;
        ends[2 * side] = ring[k];
        ends[2 * side + 1] = ring[k + 1 < ring.length ? k + 1 : 0];
      }
    }
  }
  ends.set(constraints, 2 * side);
  const copy = { corners: uint32s(mesh.corners.length), twins: int32s(mesh.twins.length) };
  copy.corners.set(mesh.corners);
  copy.twins.set(mesh.twins);
  const segments = renamed(ends, mesh.same);
  const rings = overlay(coords, copy, segments, 1);
  if (rings.crossings.length > 0) return undefined;
  const { sides, seams, windings } = innerSides(rings, owners, polygons.length);
  const { segment, from, to, halfEdge } = rings.pieces;
  const isSeam = new Set(seams);
  for (let k = 0; k < segment.length && seams.length > 0; k++) {
    const s = segment[k];
    if (s >= owners.length || (from[k] === segments[2 * s] && to[k] === segments[2 * s + 1])) continue;
    if (isSeam.has(halfEdge[k]) && isTriangle(polygons[owners[s]], mesh.same)) return undefined;
  }
  const { outline, laid } = withSides(rings, sides, owners.length);
  return releaseSeams(coords, laid, seams) ? { outline, laid, windings } : { outline };
}

/** The same mesh, with the half-edges `sides` in place of its first `replaced` segments. */
function withSides(
  { corners, twins, pieces }: Overlay,
  sides: Uint32Array,
  replaced: number,
): { outline: Uint32Array; laid: Overlay } {
  let size = sides.length;
  for (let k = 0; k < pieces.segment.length; k++) size += Number(pieces.segment[k] >= replaced);
  const [segment, from, to, halfEdge] = [uint32s(size), uint32s(size), uint32s(size), uint32s(size)];
  const outline = uint32s(2 * sides.length);
  for (let k = 0; k < sides.length; k++) {
    segment[k] = k;
    outline[2 * k] = from[k] = corners[sides[k]];
    outline[2 * k + 1] = to[k] = corners[next(sides[k])];
    halfEdge[k] = Math.max(sides[k], twins[sides[k]]);
  }
  for (let k = 0, at = sides.length; at < size; k++) {
    if (pieces.segment[k] < replaced) continue;
    segment[at] = pieces.segment[k] - replaced + sides.length;
    from[at] = pieces.from[k];
    to[at] = pieces.to[k];
    halfEdge[at++] = Math.max(pieces.halfEdge[k], twins[pieces.halfEdge[k]]);
  }
  return { outline, laid: { corners, twins, pieces: { segment, from, to, halfEdge }, crossings: [] } };
}

/**
 * How many polygons each triangle is in; and each half-edge, as often as there are more on its left than on its right.
 * A seam is an edge of a ring with as many on either side. One walk serves all polygons: it goes depth first, and
 * crosses each edge again on the way back, so it always knows which polygons it is in.
 */
function innerSides(
  { twins, pieces }: Overlay,
  owners: Uint32Array,
  polygonCount: number,
): { sides: Uint32Array; seams: number[]; windings: Int32Array } {
  const { segment, halfEdge } = pieces;
  // The rings' pieces on each edge, as a linked list that both its half-edges share. Each link is a piece plus 1.
  const first = int32s(twins.length);
  const following = int32s(segment.length + 1);
  const ownerOf = int32s(segment.length + 1);
  for (let k = 0; k < segment.length; k++) {
    if (segment[k] >= owners.length) continue;
    const h = halfEdge[k];
    ownerOf[k + 1] = owners[segment[k]];
    following[k + 1] = first[h];
    first[h] = k + 1;
    if (twins[h] !== NONE) first[twins[h]] = k + 1;
  }
  const inside = uint8s(polygonCount);
  /** Goes over an edge, and tells how many more polygons it is then in. */
  const cross = (h: number): number => {
    let rise = 0;
    for (let k = first[h]; k !== 0; k = following[k]) {
      rise += 1 - 2 * inside[ownerOf[k]];
      inside[ownerOf[k]] ^= 1;
    }
    return rise;
  };

  const windings = int32s(twins.length / 3).fill(NONE);
  const sides = new IndexList(uint32s(segment.length + 1));
  // A half-edge by which to enter a part between rings, and fill it; or its complement, to leave by it.
  const doors = [twins.indexOf(NONE)];
  const stack = int32s(windings.length);
  let depth = 0;
  for (let door = doors.pop(); door !== undefined; door = doors.pop()) {
    if (door < 0) depth += cross(~door);
    if (door < 0 || windings[triangleOf(door)] !== NONE) continue;
    depth += cross(door);
    doors.push(~door);
    stack[0] = triangleOf(door);
    windings[stack[0]] = depth;
    for (let size = 1; size > 0; ) {
      const t = stack[--size];
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        const beyond = triangleOf(twins[h]);
        const isNew = twins[h] !== NONE && windings[beyond] === NONE;
        if (first[h] !== 0) {
          if (isNew) doors.push(twins[h]);
        } else if (isNew) {
          windings[beyond] = depth;
          stack[size++] = beyond;
        }
      }
    }
  }
  const seams: number[] = [];
  for (let k = 0; k < segment.length; k++) {
    const h = halfEdge[k];
    if (first[h] !== k + 1) continue;
    const rise = windings[triangleOf(h)] - (twins[h] === NONE ? 0 : windings[triangleOf(twins[h])]);
    if (rise === 0) seams.push(h);
    for (let copies = Math.abs(rise); copies > 0; copies--) sides.push(rise > 0 ? h : twins[h]);
  }
  return { sides: sides.view(), seams, windings };
}
