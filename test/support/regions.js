// Polygons on a small grid, and meshes that fill them or nearly.
import fc from 'fast-check';
import { triangulate } from '../../certificates/index.js';
import { DAMAGE } from './damage.js';
import { rowsOf } from './oracle.js';

const SIZE = 4;
export const GRID = Array.from({ length: SIZE * SIZE }, (_, k) => [k % SIZE, Math.floor(k / SIZE)]);

export const segmentsOf = (rings) =>
  rings.flatMap((ring) => ring.flatMap((p, k) => [p, ring[(k + 1) % ring.length]]));

function filled(polygons) {
  const used = [...new Set(polygons.flat(2))];
  const drawing = {
    coords: used.flatMap((p) => GRID[p]),
    polygons: polygons.map((rings) => rings.map((ring) => ring.map((p) => used.indexOf(p)))),
  };
  try {
    return { drawing, made: triangulate(drawing, { domain: 'outline' }) };
  } catch (error) {
    if (error.code !== 'input') throw error;
    return undefined;
  }
}

const ring = fc.array(fc.nat(GRID.length - 1), { minLength: 3, maxLength: 6 });

/** Rings with spikes, touches and any winding, and what `triangulate` makes of them. */
export const filledPolygons = (most = 2) =>
  fc
    .array(fc.array(ring, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: most })
    .map(filled)
    .filter(Boolean);

/** Such a mesh after up to two blows, and at times the mesh of another polygon altogether. */
export const damagedFillings = (most) =>
  fc
    .tuple(
      filledPolygons(most),
      fc.option(filledPolygons(1), { freq: 2 }),
      fc.array(fc.tuple(fc.constantFrom(...Object.keys(DAMAGE)), fc.nat(99), fc.nat(99), fc.nat(99)), {
        maxLength: 2,
      }),
    )
    .map(([own, other, blows]) => {
      const { mesh } = (other && blows.length === 0 ? other : own).made;
      const rows = {
        points: rowsOf(mesh.coords, 2),
        triangles: rowsOf(mesh.triangles, 3),
        constraints: rowsOf(mesh.constraints, 2),
      };
      for (const [kind, ...picks] of blows) DAMAGE[kind](rows, ...picks);
      const damaged = {
        coords: rows.points.flat(),
        triangles: rows.triangles.flat(),
        constraints: rows.constraints.flat(),
      };
      return { drawing: own.drawing, wanted: own.made.mesh.constraints, mesh: damaged };
    });

/** The mesh with the drawing's points and constraints after its own, and each polygon's segments in those numbers. */
export function joinedWith(mesh, drawing, wanted = []) {
  const shifted = (list) => Array.from(list, (p) => p + mesh.coords.length / 2);
  return {
    joint: {
      ...mesh,
      coords: [...mesh.coords, ...drawing.coords],
      constraints: [...mesh.constraints, ...shifted(wanted)],
    },
    regions: drawing.polygons.map((rings) => shifted(segmentsOf(rings))),
  };
}
