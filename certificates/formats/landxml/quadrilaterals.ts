// Sets a surface's quadrilaterals apart, and puts their sides among its triangles, where breaklines and neighbours find them.

import { joined } from '../../base/mesh.js';
import { INVISIBLE } from '../shared/breaklines.js';
import { sidesOf } from '../shared/faces-around.js';

export interface Quadrilaterals {
  /** The place of each among the faces. */
  readonly places: Uint32Array;
  readonly corners: Uint32Array;
}

/**
 * Three corners and the flags for each face of the file, then for each side of each quadrilateral. A
 * quadrilateral's own place is left invisible and without edges.
 */
export function withSides(
  corners: Uint32Array,
  flags: Uint32Array,
  { places, corners: fours }: Quadrilaterals,
): { corners: Uint32Array; flags: Uint32Array } {
  const sideFlags = fours.map((_, k) => {
    const bits = flags[places[k >> 2]];
    return (bits & INVISIBLE) | (((bits & ~INVISIBLE) >> (k % 4)) & 1);
  });
  const all = { corners: joined(corners, sidesOf(fours)), flags: joined(flags, sideFlags) };
  for (const t of places) {
    all.corners.fill(corners[3 * t], 3 * t, 3 * t + 3);
    all.flags[t] = INVISIBLE;
  }
  return all;
}
