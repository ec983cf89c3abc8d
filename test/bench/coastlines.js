// Cases on real coastlines: Natural Earth's land, from world-atlas, with longitude and latitude as x and y.
//
// Drawn flat, the data has edges that cross, which `triangulate` refuses. Leaving out those rings would lose most of
// the continents, so they are mended: see `unwrapped` and `uncrossed`.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import earcut, { refine } from 'earcut';
import { check, triangulate } from 'flipcert';
import { feature } from 'topojson-client';
import { coordsOf } from '../../dist/certificates/base/mesh.js';
import { overlay } from '../../dist/certificates/engine/segments/overlay.js';
import { renamed, representatives } from '../../dist/certificates/engine/shared/equal-points.js';
import { build } from '../../dist/certificates/jobs/steps/construct.js';
import { sidesOf } from '../../dist/certificates/jobs/steps/rings.js';
import { seeded } from '../support/generators.js';

/** A closed ring without its jumps at 180 degrees and its repeated point. One round the pole is closed below it. */
function unwrapped(ring) {
  let last = ring[0][0];
  const places = ring.map(([x, y]) => {
    last = x + 360 * Math.round((last - x) / 360);
    return [last, y];
  });
  return last === ring[0][0] ? places.slice(0, -1) : [...places, [last, -91], [ring[0][0], -91]];
}

function drawingOf(shapes) {
  let count = 0;
  const polygons = shapes.map((rings) => rings.map((ring) => Uint32Array.from(ring, () => count++)));
  return {
    coords: Float64Array.from(shapes.flat(3)),
    polygons,
    constraints: Uint32Array.from(sidesOf(polygons.flat())),
  };
}

/** Drops a corner wherever two edges cross, until none do. */
function uncrossed(shapes) {
  const drawing = drawingOf(shapes);
  const { coords, constraints } = drawing;
  const mesh = build(coords, { onProgress: () => {} });
  const ends = constraints.map((p) => mesh.same[p]);
  const dropped = new Set(overlay(coords, mesh, ends, Infinity).crossings.map(([, s]) => constraints[2 * s]));
  if (dropped.size === 0) return drawing;
  let p = 0;
  const thinned = (rings) => rings.map((ring) => ring.filter(() => !dropped.has(p++)));
  return uncrossed(shapes.map((rings) => thinned(rings).filter((ring) => ring.length > 2)));
}

export function landAt(scale) {
  const atlas = createRequire(import.meta.url)(`world-atlas/land-${scale}.json`);
  const shapes = feature(atlas, atlas.objects.land).features.flatMap(({ geometry }) => geometry.coordinates);
  // A ring along one parallel is the rim of the map at the pole, and no coast.
  const isCoast = (ring) => ring.some(([, y]) => y !== ring[0][1]);
  return uncrossed(shapes.map((rings) => rings.filter(isCoast).map(unwrapped)));
}

const OUTLINE = { domain: 'outline' };

/** Constrainautor takes no equal points and no edge through a point. They are taken out before the clock starts. */
function constrainautorOn({ coords, constraints }) {
  const mesh = build(coords, { onProgress: () => {} });
  const points = representatives(mesh);
  const place = new Map(Array.from(points, (p, k) => [p, k]));
  const { from, to } = overlay(coords, mesh, renamed(constraints, mesh.same), 1).pieces;
  const inOrder = Array.from(from, (p, k) => [place.get(p), place.get(to[k])]).sort(([p], [q]) => p - q);
  const distinct = coordsOf(coords, points);
  return () => new Constrainautor(new Delaunator(distinct), inOrder);
}

/** earcut takes one polygon a call, with its rings' coordinates in one list. */
function earcutOn(drawings) {
  const inputs = drawings.flatMap(({ coords, polygons }) =>
    polygons.map((rings) => {
      let start = 0;
      const holes = rings.slice(0, -1).map((ring) => {
        start += ring.length;
        return start;
      });
      return [coordsOf(coords, Uint32Array.from(rings.flatMap((ring) => [...ring]))), holes];
    }),
  );
  return () => {
    for (const [coords, holes] of inputs) refine(earcut(coords, holes), coords);
  };
}

/** Star-shaped, of 10 to 200 corners, as in a map's tiles. */
function smallPolygons(count) {
  const random = seeded(1);
  return Array.from({ length: count }, () => {
    const corners = 10 + Math.floor(191 * random());
    const ring = Array.from({ length: corners }, (_, k) => {
      const [angle, radius] = [(2 * Math.PI * (k + 0.8 * random())) / corners, 1 + random() / 2];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    const { coords, polygons } = drawingOf([[ring]]);
    return { coords, polygons };
  });
}

const LINES = 'Time on lines, where Delaunator with Constrainautor is 1';
const CHECKS = 'Time of a check, where triangulate with the same rings as constraints is 1';
const POLYGONS = 'Time on polygons, where earcut with refine is 1';

/** The table, the job, its limit at each scale, and the two sides. */
const JOBS = [
  [
    LINES,
    'triangulate: rings as constraints',
    [1.6, 0.85, 0.24],
    ({ coords, constraints }) => ({
      ours: () => triangulate({ coords, constraints }),
      unit: constrainautorOn({ coords, constraints }),
    }),
  ],
  [
    CHECKS,
    'check: polygons under outline',
    [1.8, 2, 2.2],
    ({ coords, constraints, polygons }) => {
      const { mesh } = triangulate({ coords, polygons }, OUTLINE);
      return {
        ours: () => assert.equal(check(mesh, OUTLINE).verdict, 'delaunay'),
        unit: () => triangulate({ coords, constraints }),
      };
    },
  ],
  [
    CHECKS,
    'check: rings as constraints',
    [1.5, 1.6, 1.6],
    ({ coords, constraints }) => {
      const { mesh } = triangulate({ coords, constraints });
      return {
        ours: () => assert.equal(check(mesh).verdict, 'delaunay'),
        unit: () => triangulate({ coords, constraints }),
      };
    },
  ],
  [
    POLYGONS,
    'triangulate: polygons under outline',
    [7.5, 5.5, 4.4],
    ({ coords, polygons }) => ({
      ours: () => triangulate({ coords, polygons }, OUTLINE),
      unit: earcutOn([{ coords, polygons }]),
    }),
  ],
];

/** The scale, its points, and enough runs for the code to be warm in most. */
const SCALES = [
  ['110m', '5,000', 101],
  ['50m', '59,000', 15],
  ['10m', '405,000', 5],
];

export const CASES = [
  ...JOBS.flatMap(([group, job, limits, make]) =>
    SCALES.map(([scale, points, runs], k) => ({
      group,
      name: `${job}, land at ${scale} (${points} points)`,
      limit: limits[k],
      runs,
      make: () => make(landAt(scale)),
    })),
  ),
  {
    group: POLYGONS,
    name: 'triangulate: 10,000 polygons of 10 to 200 corners, one call each',
    limit: 11,
    runs: 3,
    make: () => {
      const drawings = smallPolygons(10_000);
      const ours = () => {
        for (const drawing of drawings) triangulate(drawing, OUTLINE);
      };
      return { ours, unit: earcutOn(drawings) };
    },
  },
];
