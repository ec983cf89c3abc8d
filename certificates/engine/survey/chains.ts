// Finds the edges that each constraint is made of.

import { compare, orientation } from '../../../kernel/index.js';
import { IndexList } from '../../base/lists.js';
import { joined } from '../../base/mesh.js';
import { FLAT, type HalfEdges, NONE, next } from '../shared/halfedges.js';
import { HUB, Tracks } from '../shared/tracks.js';

/** The edges at each point, in a mesh that may have holes and pinches. */
export class Incidence {
  private readonly corners: Uint32Array;
  private readonly start: Uint32Array;
  private readonly edges: Uint32Array;
  private readonly betweenHubs = new Map<number, number>();

  constructor({ corners, twins }: HalfEdges, pointCount: number) {
    // An edge is listed at its far end too when no opposite half-edge will list it there.
    const start = new Uint32Array(pointCount + 1);
    for (let h = 0; h < corners.length; h++) {
      if (twins[h] !== FLAT) start[corners[h]]++;
      if (twins[h] === NONE) start[corners[next(h)]]++;
    }
    for (let p = 1; p <= pointCount; p++) start[p] += start[p - 1];
    const edges = new Uint32Array(start[pointCount]);
    for (let h = 0; h < corners.length; h++) {
      if (twins[h] !== FLAT) edges[--start[corners[h]]] = h;
      if (twins[h] === NONE) edges[--start[corners[next(h)]]] = h;
    }
    this.corners = corners;
    this.start = start;
    this.edges = edges;
  }

  degree(p: number): number {
    return this.start[p + 1] - this.start[p];
  }

  /** Every half-edge that leaves p, and the unpaired ones that arrive there. */
  at(p: number): Uint32Array {
    return this.edges.subarray(this.start[p], this.start[p + 1]);
  }

  farEnd(h: number, p: number): number {
    return this.corners[h] === p ? this.corners[next(h)] : this.corners[h];
  }

  /** A half-edge between p and a neighbour that passes the test, or NONE. */
  find(p: number, test: (neighbour: number) => boolean): number {
    for (let k = this.start[p]; k < this.start[p + 1]; k++) {
      if (test(this.farEnd(this.edges[k], p))) return this.edges[k];
    }
    return NONE;
  }

  between(p: number, q: number): number {
    if (this.degree(p) > this.degree(q)) return this.between(q, p);
    if (this.degree(p) <= HUB) return this.find(p, (r) => r === q);
    const key = p * this.start.length + q;
    const h = this.betweenHubs.get(key) ?? this.find(p, (r) => r === q);
    this.betweenHubs.set(key, h);
    return h;
  }
}

/** The kernel's `chains` hint. A constraint that is not made of edges leaves it too short, to be refused. */
export function findChains(
  coords: Float64Array,
  mesh: HalfEdges,
  same: Uint32Array,
  constraints: Uint32Array,
): Uint32Array {
  if (constraints.length === 0) return constraints;
  const last = sidesAtEnd(mesh, same, constraints);
  const rest = constraints.subarray(0, constraints.length - 2 * last.length);
  return joined(searched(coords, mesh, same, rest), last);
}

/** The pieces of other faces are the last triangles, and their sides the last constraints. Those need no search. */
function sidesAtEnd({ corners }: HalfEdges, same: Uint32Array, constraints: Uint32Array): Uint32Array {
  const found = new IndexList();
  for (let k = constraints.length - 2, side = corners.length - 1; k >= 0 && side >= 0; k -= 2, side--) {
    const p = same[constraints[k]];
    const q = same[constraints[k + 1]];
    // A triangle that was turned over has its sides in the other order.
    const turned = side + 2 - 2 * (side % 3);
    if (p !== q && corners[side] === p && corners[next(side)] === q) found.push(side);
    else if (p !== q && corners[turned] === q && corners[next(turned)] === p) found.push(turned);
    else break;
  }
  return found.view().reverse();
}

function searched(
  coords: Float64Array,
  mesh: HalfEdges,
  same: Uint32Array,
  constraints: Uint32Array,
): Uint32Array {
  if (constraints.length === 0) return new Uint32Array(0);
  const incidence = new Incidence(mesh, same.length);
  // The tracks' number for each half-edge's edge, or 0; and the way back, less one.
  const edgeOf = new Uint32Array(mesh.corners.length);
  const halfEdges = new IndexList();
  const tracks: Tracks = new Tracks(
    coords,
    {
      degree: (p) => incidence.degree(p),
      search: (here, goal) => {
        const direct = incidence.between(here, goal);
        const h =
          direct === NONE ? incidence.find(here, (p) => strictlyBetween(coords, here, p, goal)) : direct;
        if (h === NONE) return NONE;
        if (edgeOf[h] === 0) {
          edgeOf[h] = tracks.addEdge(here, incidence.farEnd(h, here));
          if (mesh.twins[h] >= 0) edgeOf[mesh.twins[h]] = edgeOf[h];
          halfEdges.push(h);
        }
        return tracks.leaving(edgeOf[h], here);
      },
    },
    constraints.length / 2,
  );
  let whole = 0;
  for (
    let c = 0;
    c < constraints.length && tracks.follow(same[constraints[c]], same[constraints[c + 1]]);
    c += 2
  )
    whole = tracks.length;
  const chains = tracks.links().subarray(0, whole);
  for (let k = 0; k < chains.length; k++) chains[k] = halfEdges.at((chains[k] >> 1) - 1);
  return chains;
}

/** Whether p lies on the segment from a to b, and is neither end. */
export function strictlyBetween(coords: Float64Array, a: number, p: number, b: number): boolean {
  return compare(coords, a, p) * compare(coords, p, b) > 0 && orientation(coords, a, b, p) === 0;
}

/** 1 for both half-edges of every edge in the chains. */
export function markEdges(twins: Int32Array, chains: Iterable<number>): Uint8Array {
  const marks = new Uint8Array(twins.length);
  for (const h of chains) {
    marks[h] = 1;
    if (twins[h] !== NONE) marks[twins[h]] = 1;
  }
  return marks;
}
