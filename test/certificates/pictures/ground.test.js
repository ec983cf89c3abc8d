// Pictures of meshes on the sphere, and of those with other faces.
import { expect, test } from 'vitest';
import { mend } from '../../../certificates/jobs/repair.js';
import { admit } from '../../../certificates/jobs/steps/against.js';
import { examine } from '../../../certificates/jobs/steps/examine.js';
import { circleOnSphere, offMap, onMap } from '../../../certificates/pictures/atlas.js';
import { faultLegend, lineLegend } from '../../../certificates/pictures/legend.js';
import { mark } from '../../../certificates/pictures/marks.js';
import { plotOf } from '../../../certificates/pictures/plot.js';
import { sceneOf } from '../../../certificates/pictures/scene.js';
import { Projection } from '../../../certificates/pictures/view.js';
import { paint } from '../../../certificates/pictures/viewer/paint.js';
import { WHITE } from '../../../certificates/pictures/viewer/raster.js';
import { shadingsOf } from '../../../certificates/pictures/viewer/shading.js';
import { rowsOf } from '../../support/oracle.js';
import { float, globeOf, unit } from '../../support/sphere.js';

function drawn(mesh, options, more) {
  const admitted = admit(mesh, options);
  const { chart, pieces } = admitted.settings;
  const { submission, report } = examine(admitted);
  return {
    plot: plotOf({ survey: submission.survey, report, chart, pieces, ...more }),
    scene: sceneOf(submission.survey, report.findings, more?.flips, undefined, { chart, pieces }),
  };
}

function pixelsOf(plot, panel) {
  const steps = paint(plot, panel, 1, { shading: shadingsOf(plot)[0] });
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value.pixels;
}

/** How many of a path's polygons hold a pixel. */
function cover(data, [x, y]) {
  const holds = (ring) =>
    ring.filter(([ax, ay], k) => {
      const [bx, by] = ring[(k + 1) % ring.length];
      return ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax);
    }).length % 2;
  const rings = data.split('M').slice(1);
  return rings.filter((ring) => holds(rowsOf(ring.match(/[-\d.]+/g).map(Number), 2))).length;
}

const sphere = true;
const tags = (of) => ({ of: Uint32Array.from(of), values: [[1], [2], [3]] });
const spiral = Array.from({ length: 30 }, (_, k) => [
  ((137.5 * k) % 360) - 180,
  (180 / Math.PI) * Math.asin(1 - (2 * k + 1) / 30),
]);

test.each([
  ['inside a triangle', spiral],
  ['at a point', spiral.with(0, [33, 90]).with(29, [0, -90])],
])('a globe with its poles %s covers the map once, wherever that is cut', (_, points) => {
  const triangles = globeOf(points);
  const regions = tags(triangles.map((row) => Math.min(...row) % 3));
  const { plot, scene } = drawn({ points, triangles }, { sphere }, { regions });
  expect([scene.triangles.length, scene.edges.length, scene.outline.length]).toEqual([56, 84, 0]);
  expect([...plot.regions]).toEqual(rowsOf(plot.corners, 3).map((row) => Math.min(...row) % 3));
  for (const x of [0, 100, -170]) {
    const panel = new Projection({ x, y: 0, reach: 90 }, 720, 360, plot.atlas);
    const data = scene.triangles.map((row) => panel.path(row.map((p) => panel.at(scene.points[p])))).join('');
    for (let k = 0; k < 200; k++)
      expect(cover(data, [0.53 + ((k * 97.31) % 719), 0.57 + k * 1.8031])).toBe(1);
    expect(pixelsOf(plot, panel).includes(WHITE)).toBe(false);
  }
});

const ACROSS = {
  points: rowsOf([178, 60, -178, 60, 180, 60.5, -180, 59.5], 2),
  triangles: rowsOf([0, 1, 2, 1, 0, 3], 3),
};

test('a grid across the date line is in one piece, in true shape, and speaks in its own degrees', () => {
  const { coords, extent, atlas, findings } = drawn(ACROSS, { sphere }).plot;
  expect(extent[1][0] - extent[0][0]).toBeCloseTo(2, 9);
  expect(offMap(atlas, rowsOf(coords, 2)[1])).toEqual([expect.closeTo(-178, 9), 60]);
  expect(findings[0].message).toMatch(/\(-?180, (59|60)\.5\)/);
  expect(rowsOf(coords, 2)).toEqual(expect.arrayContaining(findings[0].coordinates));
});

test("a repair's flip and change in height show on the sphere", () => {
  const mesh = { ...ACROSS, format: 'json', z: Float64Array.of(0, 0, 3, 3) };
  const { certificate, riseAlong } = mend(admit(mesh, { sphere }), {});
  const { plot, scene } = drawn(mesh, { sphere }, { flips: certificate.flips, riseAlong, z: mesh.z });
  expect([...plot.rises]).toEqual([3, 3]);
  expect(scene.flips.map(([, ...ends]) => ends.map((p) => scene.points[p][1]).sort())).toEqual([
    [59.5, 60.5],
  ]);
});

test.each([1, -1])('a grid round a pole is a disc, and not mirrored: %d', (pole) => {
  const points = [0, 120, 240].map((longitude) => [longitude, 80 * pole]);
  const { coords, corners, atlas } = drawn({ points, triangles: [[0, 1, 2]] }, { sphere }).plot;
  const [a, b, c] = [...corners].map((p) => rowsOf(coords, 2)[p]);
  expect((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).toBeCloseTo(150 * Math.sqrt(3), 6);
  expect(offMap(atlas, onMap(atlas, points[2]))).toEqual(points[2].map((value) => expect.closeTo(value, 9)));
});

test("the circle is the sphere's, and holds a point that the plane's would not", () => {
  const places = rowsOf([0, 70, 100, 70, 50, 70, -130, 71], 2);
  for (const p of circleOnSphere(places))
    expect(float(unit(p)[2])).toBeCloseTo(Math.sin((7 * Math.PI) / 18), 9);
  const atlas = { pole: 0, meridian: 0, stretch: 1, from: -180 };
  const panel = new Projection({ x: 0, y: 0, reach: 90 }, 720, 360, atlas);
  const at = places.map((p) => panel.at(p));
  const [, data] = mark({ kind: 'illegal-edge' }, at, panel, true).match(/d="(.*?)"/);
  expect([cover(data, at[3]), cover(data, panel.at([-130, 69]))]).toEqual([1, 0]);
});

const HOUSE = {
  points: rowsOf([0, 0, 4, 0, 4, 4, 0, 4, 2, 6], 2),
  triangles: [
    [0, 1, 2, 3],
    [3, 2, 4],
  ],
};

test("a face has its own region and no cut, and only the user's constraints are drawn", () => {
  const { plot, scene } = drawn(HOUSE, { mixed: true }, { regions: tags([0]), faceTags: tags([2]) });
  expect([scene.edges.length, lineLegend(scene), lineLegend(plot)]).toEqual([6, [], []]);
  expect([...plot.regions].sort()).toEqual([0, 2, 2]);
  const pixels = pixelsOf(plot, new Projection({ x: 2, y: 2, reach: 1.5 }, 60, 60));
  expect([...new Set(pixels)]).toEqual([...shadingsOf(plot)[0].palette]);
  expect([...drawn({ ...HOUSE, constraints: [[3, 2]] }, { mixed: true }).plot.constraints]).toEqual([3, 2]);
});

test('the legend speaks of faces', () => {
  const { plot } = drawn({ ...HOUSE, triangles: HOUSE.triangles.with(0, [0, 2, 1, 3]) }, { mixed: true });
  expect(faultLegend(plot, plot).map(({ text }) => text)).toContain('1 degenerate face');
});

test('an overlap with a face that is not convex is hatched only where both are', () => {
  const at = rowsOf([0, 10, 40, 10, 40, 50, 0, 50, 20, 60, 30, 30, 20, 0, 50, 30], 2);
  const panel = new Projection({ x: 0, y: 0, reach: 1 }, 60, 60);
  const [, data] = mark({ kind: 'overlap', rings: [4, 4] }, at, panel, true).match(/d="([^"]*)" fill="url/);
  const isHatched = (p) => cover(data, p) % 2;
  expect(rowsOf([35, 31, 28, 45, 28, 15, 25, 31, 45, 31], 2).map(isHatched)).toEqual([1, 1, 1, 0, 0]);
});
