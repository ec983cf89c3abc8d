// What the viewer is given, and how it fills pixels.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { triangulate } from '../../../certificates/index.js';
import { mend } from '../../../certificates/jobs/repair.js';
import { admit } from '../../../certificates/jobs/steps/against.js';
import { examine } from '../../../certificates/jobs/steps/examine.js';
import { BLOCK, nearestTo } from '../../../certificates/pictures/blocks.js';
import { rounded } from '../../../certificates/pictures/digits.js';
import { packed, unpacked } from '../../../certificates/pictures/packing.js';
import { plotOf } from '../../../certificates/pictures/plot.js';
import { Projection } from '../../../certificates/pictures/view.js';
import { Flips } from '../../../certificates/pictures/viewer/flips.js';
import { moved } from '../../../certificates/pictures/viewer/gestures.js';
import { paint } from '../../../certificates/pictures/viewer/paint.js';
import { Raster, WHITE } from '../../../certificates/pictures/viewer/raster.js';
import { shadingsOf } from '../../../certificates/pictures/viewer/shading.js';
import { damagedMeshes } from '../../support/damage.js';
import { nudged, seeded } from '../../support/generators.js';
import { rowsOf } from '../../support/oracle.js';

function plotted(mesh, options, work) {
  const { submission, report, illegal } = examine(admit(mesh, options));
  return plotOf({ survey: submission.survey, report, illegal, z: mesh.z, regions: mesh.regions, ...work });
}
const asSet = (corners) =>
  rowsOf(corners, 3)
    .map((row) => String([...row].sort()))
    .sort();

function finished(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

const coords = Float64Array.from({ length: 3000 }, seeded(1));
const SKEWED = {
  format: 'json',
  coords: coords.map((value, k) => (k % 2 ? value : 4 * value)),
  z: Float64Array.from({ length: 1500 }, seeded(2)),
  triangles: triangulate({ coords }).mesh.triangles,
};

test('the flips lead to the repaired mesh and back, within the boxes, and the largest rise is the terrain figure', () => {
  const { mesh, certificate, terrain, riseAlong } = mend(admit(SKEWED), {});
  const plot = plotted(SKEWED, {}, { flips: certificate.flips, riseAlong });
  const flips = new Flips(plot);
  for (const [step, triangles] of [[flips.count, mesh.triangles], [300], [0, SKEWED.triangles]]) {
    flips.goTo(step);
    if (triangles) expect(asSet(plot.corners)).toEqual(asSet(triangles));
    const isInBox = (p, h) => {
      const box = plot.boxes.subarray(4 * Math.floor(h / 3 / BLOCK));
      return [0, 1].every(
        (axis) => box[axis] <= plot.coords[2 * p + axis] && plot.coords[2 * p + axis] <= box[axis + 2],
      );
    };
    expect(plot.corners.every(isInBox)).toBe(true);
  }
  expect(Math.max(...plot.rises.map(Math.abs))).toBeCloseTo(terrain.maxHeightChange, 12);
});

test('every illegal edge is drawn, though few are listed, and a plot survives its packing', () => {
  const plot = plotted(SKEWED, { maxFindings: 5 });
  expect([plot.findings.length, plot.illegal.length / 2]).toEqual([5, plot.faults['illegal-edge']]);
  plot.regionNames.push('</script>\n<!--');
  const text = [...packed(plot)].join('');
  expect(text).not.toContain('<');
  expect(finished(unpacked(text))).toEqual(plot);
});

test('the nearest point is found', () => {
  const plot = plotted(SKEWED);
  const points = rowsOf(plot.coords, 2);
  for (const [x, y] of points.slice(0, 50))
    expect(nearestTo(plot, [x, y])).toBe(
      Math.min(...points.map((p) => Math.max(Math.abs(p[0] - x), Math.abs(p[1] - y)) || 9)),
    );
});

test.each([
  [512_345.678_912_3, 3, 512_345.7],
  [512_345.678_912_3, 5000, 512_346],
  [-0.000_123_456, 2e-6, -0.000_123_5],
  [1e-17, 1, 0],
  [1.234_567e300, 1e299, 1.23e300],
  [nudged(4_649_000.1, 1), 2 ** -30, nudged(4_649_000.1, 1)],
])('%d, with a point %d away, is shown as %d', (value, apart, shown) => {
  expect(rounded(value, apart)).toBe(shown);
});

test('triangles that tile paint each pixel once, however far their corners are', () => {
  for (const far of [100, 1e9, 1e90]) {
    const raster = new Raster(40, 30);
    const ring = [
      [-far, -far / 3],
      [far / 2, -far],
      [far, far / 7],
      [-far / 5, far],
    ];
    for (const [k, corner] of ring.entries()) {
      raster.at.set([17.5, 11.5, 0.5, ...corner, 0.5, ...ring[(k + 1) % 4], 0.5]);
      raster.triangle(Int32Array.of(k + 1));
    }
    expect([...new Set(raster.pixels)].sort()).toEqual([1, 2, 3, 4]);
  }
});

test('any mesh at any scale is painted, in every shading', () => {
  fc.assert(
    fc.property(damagedMeshes(), (mesh) => {
      const plot = plotted({ ...mesh, format: 'json', z: rowsOf(mesh.coords, 2).map(([x]) => x) });
      const [x, y] = plot.coords.subarray(2 * plot.corners[0]);
      for (const shading of shadingsOf(plot)) {
        const { pixels } = finished(
          paint(plot, new Projection({ x, y, reach: plot.nearby }, 40, 30), 1, { shading }),
        );
        expect([pixels.some((pixel) => pixel !== WHITE), pixels.includes(0)]).toEqual([true, false]);
      }
    }),
  );
});

test('a zoom keeps the point under the pointer still', () => {
  const place = [512_000.1, 4_649_000.2];
  let panel = new Projection({ x: 512_003, y: 4_649_001, reach: 10 }, 800, 600);
  for (let k = 0; k < 40; k++) {
    const pixel = panel.at(place);
    panel = new Projection(moved(panel, 0.5, pixel), 800, 600);
    expect(Math.hypot(...panel.at(place).map((value, axis) => value - pixel[axis]))).toBeLessThan(0.01);
  }
});
