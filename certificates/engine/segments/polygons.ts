// Turns polygons, whose insides go by parity, into edges that have an inside on their left.
import { orientation } from '../../../kernel/index.js';
import { IndexList } from '../../base/lists.js';
import { type HalfEdges, NONE, next, triangleOf } from '../shared/halfedges.js';
import { type Overlay, overlay } from './overlay.js';
import { cornersOf, edgesOf, type Polygon } from './rings.js';

/**
 * Closed loops that wind around each place once for each polygon that it is in. `mesh`, the Delaunay triangulation
 * of the points, is not changed. Undefined if rings cross.
 */
export function loopsOf(
  coords: Float64Array,
  same: Uint32Array,
  mesh: HalfEdges,
  polygons: readonly Polygon[],
): Uint32Array | undefined {
  const [loops, edges, owners] = [new IndexList(), new IndexList(), new IndexList()];
  for (const [owner, polygon] of polygons.entries()) {
    const rings = polygon.map((ring) => cornersOf(coords, ring));
    if (rings.length === 1 && rings[0].length === 3) {
      // A triangle shows its inside by itself, so the edges of an old mesh need not be laid.
      const [a, b, c] = rings[0];
      for (const p of edgesOf(orientation(coords, a, b, c) > 0 ? [a, b, c] : [a, c, b])) loops.push(p);
      continue;
    }
    for (const ring of rings) for (const p of edgesOf(ring)) edges.push(p);
    while (2 * owners.length < edges.length) owners.push(owner);
  }
  if (edges.length === 0) return loops.view();

  const copy = { corners: mesh.corners.slice(), twins: mesh.twins.slice() };
  const segments = edges.view().map((p) => same[p]);
  const laid = overlay(coords, copy, segments, 1);
  if (laid.crossings.length > 0) return undefined;
  forEachInnerSide(laid, owners.view(), polygons.length, (h) => {
    loops.push(laid.corners[h]);
    loops.push(laid.corners[next(h)]);
  });
  return loops.view();
}

/**
 * Reports a half-edge once for each polygon that is on its left and not on its right. One walk serves all polygons:
 * it goes depth first, and crosses each edge again on the way back, so it always knows which polygons it is in.
 */
function forEachInnerSide(
  { twins, pieces }: Overlay,
  owners: Uint32Array,
  polygonCount: number,
  report: (h: number) => void,
): void {
  // The pieces on each edge, as a linked list that both its half-edges share.
  const first = new Int32Array(twins.length).fill(NONE);
  const following = new Int32Array(pieces.halfEdge.length);
  for (let k = 0; k < following.length; k++) {
    const h = pieces.halfEdge[k];
    following[k] = first[h];
    first[h] = k;
    if (twins[h] !== NONE) first[twins[h]] = k;
  }
  const inside = new Uint8Array(polygonCount);
  const cross = (h: number): void => {
    for (let k = first[h]; k !== NONE; k = following[k]) inside[owners[pieces.segment[k]]] ^= 1;
  };
  const odd = new Uint8Array(polygonCount);
  const look = (h: number): void => {
    for (let k = first[h]; k !== NONE; k = following[k]) odd[owners[pieces.segment[k]]] ^= 1;
    for (let k = first[h]; k !== NONE; k = following[k]) {
      const owner = owners[pieces.segment[k]];
      if (odd[owner] === 1 && inside[owner] === 1) report(h);
      odd[owner] = 0;
    }
  };

  const seen = new Uint8Array(twins.length / 3);
  // A half-edge by which to enter its triangle; or its complement, to leave by it.
  const steps = [twins.indexOf(NONE)];
  while (steps.length > 0) {
    const h = steps.pop() as number;
    if (h < 0) cross(~h);
    if (h < 0 || seen[triangleOf(h)] === 1) continue;
    seen[triangleOf(h)] = 1;
    if (first[h] !== NONE) {
      cross(h);
      steps.push(~h);
    }
    for (let i = 0, side = h; i < 3; i++, side = next(side)) {
      if (first[side] !== NONE) look(side);
      if (twins[side] !== NONE && seen[triangleOf(twins[side])] === 0) steps.push(twins[side]);
    }
  }
}
