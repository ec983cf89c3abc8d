// Cases on real coastlines: Natural Earth's land, from world-atlas, with longitude and latitude as x and y.
//
// Drawn flat, the data has edges that cross, which `triangulate` refuses. Leaving out those rings would lose most of
// the continents, so they are mended: see `unwrapped` and `uncrossed`.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import Delaunator from 'delaunator';
import { check, triangulate } from 'flipcert';
import { feature } from 'topojson-client';
import { overlay } from '../../dist/certificates/engine/segments/overlay.js';
import { build } from '../../dist/certificates/jobs/steps/construct.js';
import { sidesOf } from '../../dist/certificates/jobs/steps/rings.js';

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

const FORMS = {
  'rings as constraints': ({ coords, constraints }) => [{ coords, constraints }, { domain: 'hull' }],
  'polygons under outline': ({ coords, polygons }) => [{ coords, polygons }, { domain: 'outline' }],
};

const JOBS = {
  triangulate: (drawing, options) => () => triangulate(drawing, options),
  check: (drawing, options) => {
    const { mesh } = triangulate(drawing, options);
    return () => assert.equal(check(mesh, options).verdict, 'delaunay');
  },
};

/** The scale, its points, and enough runs for the code to be warm in most. */
const SCALES = [
  ['110m', '5,000', 101],
  ['50m', '59,000', 15],
  ['10m', '405,000', 5],
];

export const CASES = Object.entries(JOBS).flatMap(([job, jobFor]) =>
  Object.entries(FORMS).flatMap(([form, formOf]) =>
    SCALES.map(([scale, points, runs]) => ({
      group: 'Time on coastlines, where Delaunator building the same points with no constraints is 1',
      name: `${job}: ${form}, land at ${scale} (${points} points)`,
      runs,
      make: () => {
        const land = landAt(scale);
        return { ours: jobFor(...formOf(land)), unit: () => new Delaunator(land.coords) };
      },
    })),
  ),
);
