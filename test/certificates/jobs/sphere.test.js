// Meshes in longitude and latitude, against an oracle of unit vectors.
import { describe, expect, test } from 'vitest';
import { projected, projectionError, unitVectors } from '../../../certificates/base/sphere.js';
import {
  check,
  decodeCertificate,
  diff,
  encodeCertificate,
  repair,
  triangulate,
  verify,
} from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { seeded } from '../../support/generators.js';
import { rowsOf } from '../../support/oracle.js';
import {
  dot,
  fixed,
  float,
  globeOf,
  illegalOnSphere,
  ONE,
  sineAndCosine,
  times,
  unit,
} from '../../support/sphere.js';

const sphere = true;
const illegalIn = ({ findings }) =>
  findings
    .map(({ points }) =>
      points
        .slice(0, 2)
        .sort((p, q) => p - q)
        .join('-'),
    )
    .sort();
const wrapped = (longitude) => ((longitude + 540) % 360) - 180;

/** Cells between meridians and parallels, each cut in two. `shake` moves the points. */
function grid([west, south], step, side, shake = () => 0) {
  const points = Array.from({ length: side ** 2 }, (_, p) => [
    wrapped(west + step * ((p % side) + shake())),
    south + step * (Math.floor(p / side) + shake()),
  ]);
  const cells = [...points.keys()].filter((p) => p % side < side - 1 && p < side * (side - 1));
  return {
    points,
    triangles: cells.flatMap((p) => [
      [p, p + 1, p + side + 1],
      [p, p + side + 1, p + side],
    ]),
  };
}

function globe(count, random) {
  const points = Array.from({ length: count }, (_, k) => [
    wrapped(137.5 * k + 9 * random()),
    (180 / Math.PI) * Math.asin(1 - (2 * k + 0.5 + random()) / count),
  ]);
  return { points, triangles: globeOf(points) };
}

function flipped({ points, triangles }, t) {
  const [a, b, c] = triangles[t];
  const other = triangles.findIndex((row, k) => k !== t && row.includes(a) && row.includes(b));
  const d = triangles[other].find((p) => p !== a && p !== b);
  return { points, triangles: triangles.with(t, [a, d, c]).with(other, [d, b, c]) };
}

const adcirc = ({ points, triangles }) =>
  `grid\n${triangles.length} ${points.length}\n${points.map((p, k) => `${k + 1} ${p.join(' ')} 5\n`).join('')}${triangles.map((row, k) => `${k + 1} 3 ${row.map((p) => p + 1).join(' ')}\n`).join('')}`;

describe('the projection', () => {
  test('is within its stated bound, near the pole too', () => {
    const random = seeded(1);
    let worst = 0;
    for (let k = 0; k < 600; k++) {
      const pole = [360 * random() - 180, 170 * random() - 85];
      const reach = 10 ** (-8 * random());
      const point =
        k % 2
          ? [720 * random() - 360, 180 * random() - 90]
          : pole.map((value) => value + reach * (random() - 0.5));
      const coords = projected(unitVectors(point), pole);
      const [[sinLon, cosLon], [sinLat, cosLat]] = pole.map(sineAndCosine);
      const axes = [
        [sinLon, -cosLon, 0n],
        [-times(sinLat, cosLon), -times(sinLat, sinLon), cosLat],
      ];
      const v = unit(point);
      const errors = axes.map((axis, i) =>
        float((dot(axis, v) * ONE) / (ONE - dot(unit(pole), v)) - fixed(coords[i])),
      );
      worst = Math.max(worst, Math.hypot(...errors) / projectionError(coords, 0));
    }
    expect(worst).toBeGreaterThan(0);
    expect(worst).toBeLessThan(0.5);
  });

  test("uses none of an engine's own approximations", () => {
    expect(`${unitVectors}${projected}`).not.toMatch(/Math\.|\*\*/);
    expect([...unitVectors([180, 90, -180, 0, 30, 0])].map((value) => value + 0)).toEqual([
      0, 0, 1, -1, 0, 0, 0.8660254037844387, 0.49999999999999994, 0,
    ]);
  });
});

describe('a region', () => {
  test.each([
    ['in the north', [10, 70], 1],
    ['across the date line', [176, -50], 1],
    ['of a few metres', [4.3, 52], 1e-5],
    ['half way round', [-100, -60], 17],
  ])("%s has the oracle's illegal edges, and none once it is repaired", (_, corner, step) => {
    const random = seeded(3);
    const mesh = grid(corner, step, 8, () => 0.3 * random());
    const due = illegalOnSphere(mesh.points, mesh.triangles);
    const report = check(mesh, { sphere });
    expect([due.length > 0, illegalIn(report)]).toEqual([true, due]);
    expect(report.findings[0].coordinates).toEqual(report.findings[0].points.map((p) => mesh.points[p]));

    const made = repair(mesh, { sphere });
    expect(rowsOf(made.mesh.coords, 2)).toEqual(mesh.points);
    expect(illegalOnSphere(mesh.points, rowsOf(made.mesh.triangles, 3))).toEqual([]);
    for (const form of ['json', 'binary']) {
      const bytes = encodeCertificate(made.certificate, form);
      expect(decodeCertificate(bytes).pole).toEqual(report.pole);
      expect([verify(bytes, made.mesh).ok, verify(bytes, mesh, { sphere }).ok]).toEqual([true, false]);
      expect(verify(bytes, made.mesh, { sphere: false, domain: 'outline' }).reason).toContain(
        'on the sphere',
      );
    }
  });

  test('ties that rounding decides are never flipped, and never certified', () => {
    const mesh = grid([4, 52], 1 / 8, 7);
    expect(check(mesh, { sphere })).toMatchObject({
      verdict: 'within-tolerance',
      counts: { illegalEdges: 0 },
    });
    const bent = { ...mesh, points: mesh.points.with(24, [4.375 + 0.02, 52.375]) };
    const made = repair(bent, { sphere });
    expect(made.report.verdict).toBe('within-tolerance');
    const kept = new Set(bent.triangles.map((row) => String(row.toSorted())));
    const changed = rowsOf(made.mesh.triangles, 3).filter((row) => !kept.has(String(row.toSorted())));
    expect(changed.length).toBe(2 * illegalOnSphere(bent.points, bent.triangles).length);
    expect(verify(made.certificate, made.mesh).ok).toBe(false);
  });

  test('an excess that is tiny, and beyond the rounding, is a fault', () => {
    const mesh = grid([4, 52], 1, 2);
    const verdicts = [1e-9, -1e-9].map(
      (nudge) => check({ ...mesh, points: mesh.points.with(0, [4 + nudge, 52]) }, { sphere }).verdict,
    );
    expect(verdicts).toEqual(['delaunay', 'not-delaunay']);
  });

  test('three corners on a meridian make no triangle', () => {
    const points = [
      [20, 10],
      [20, 11],
      [20, 12],
      [22, 11],
    ];
    const { faults, findings } = check(
      {
        points,
        triangles: [
          [0, 3, 1],
          [1, 3, 2],
          [0, 1, 2],
        ],
      },
      { sphere },
    );
    expect([faults, findings[0].points]).toEqual([{ 'degenerate-triangle': 1 }, [0, 1, 2]]);
  });

  test('a sliver whose circle holds the first pole gets another', () => {
    const mesh = {
      points: [
        [0, 0],
        [60, 0],
        [30, 0.5],
        [30, -50],
        [30, -80],
      ],
      triangles: [
        [0, 1, 2],
        [0, 3, 1],
      ],
    };
    expect(illegalIn(check(mesh, { sphere }))).toEqual(illegalOnSphere(mesh.points, mesh.triangles));
  });

  test.each([
    [() => triangulate(grid([4, 52], 1, 3), { sphere }), 'triangulate does not work on the sphere'],
    [() => check(grid([4, 52], 1, 3), { sphere, require: 'conforming' }), 'conforming does not work'],
    [() => check(grid([4, 52], 1, 3), { sphere, plane: 'xy' }), 'not both'],
    [() => check(grid([4, 89], 1, 3), { sphere }), 'point 6 (4, 91) is no longitude and latitude'],
  ])('refusal %#', (action, message) => expect(action).toThrow(message));
});

describe('the whole globe', () => {
  const whole = globe(40, seeded(2));

  test("with any edge flipped, it has the oracle's illegal edges, and a repair gives it back", () => {
    expect(check(whole, { sphere })).toMatchObject({
      verdict: 'delaunay',
      counts: { points: 40, triangles: 76 },
    });
    let judged = 0;
    for (let t = 0; t < 76; t += 3) {
      const mesh = flipped(whole, t);
      const report = check(mesh, { sphere });
      expect(report.passes).toBe(false);
      if (report.verdict === 'invalid') continue;
      judged++;
      expect(illegalIn(report)).toEqual(illegalOnSphere(mesh.points, mesh.triangles));
      const made = repair(mesh, { sphere });
      expect([diff(made.mesh, whole, { sphere }).outcome, verify(made.certificate, made.mesh).ok]).toEqual([
        'same',
        true,
      ]);
    }
    expect(judged).toBeGreaterThan(20);
  });

  test('any triangle twice is an overlap', () => {
    for (const row of whole.triangles)
      expect(
        check({ ...whole, triangles: [...whole.triangles, row] }, { sphere }).faults.overlap,
      ).toBeGreaterThan(0);
  });

  test('meridians and parallels close at the poles and the date line', () => {
    const points = Array.from({ length: 13 * 7 }, (_, p) => [
      30 * (p % 13) - 180,
      30 * Math.floor(p / 13) - 90,
    ]);
    const cells = [...points.keys()].filter((p) => p % 13 < 12 && p < 13 * 6);
    const triangles = cells.flatMap((p) => [
      ...(p < 13 ? [] : [[p, p + 1, p + 14]]),
      ...(p >= 65 ? [] : [[p, p + 14, p + 13]]),
    ]);
    expect(check({ points, triangles }, { sphere })).toMatchObject({
      passes: true,
      counts: { points: 62, triangles: 120 },
    });
  });
});

test.each([0, 0.02, -0.02])(
  'a point %d degrees inside a long boundary edge never passes, unless it is outside',
  (north) => {
    for (const [above, below] of [
      [32, -20],
      [20, -32],
    ]) {
      const mesh = {
        coords: [0, 0, 40, 0, 20, north, 20, above, 20, below],
        triangles: [0, 1, 3, 0, 4, 2, 2, 4, 1],
      };
      const outcome = () => check(mesh, { sphere, require: 'valid' }).passes;
      if (above === 20) expect(outcome()).toBe(false);
      else if (north < 0) expect(outcome()).toBe(true);
      else expect(outcome).toThrow('point 2 (20, ');
    }
  },
);

test("the pole's triangles count in a comparison, and for a certificate", () => {
  const coords = [0, 90, 0, -90, 0, 0, 90, 0, 180, 0, -90, 0];
  const halves = [0, 1].map((apex) => [2, 3, 4, 5].flatMap((p) => [apex, p, 2 + ((p - 1) % 4)]));
  const [whole, half] = [halves.flat(), halves[1]].map((triangles) => ({ coords, triangles }));
  expect(diff(whole, half, { sphere })).toMatchObject({
    outcome: 'different',
    a: { counts: { triangles: 4 } },
  });
  expect(verify(repair(whole, { sphere }).certificate, half, { sphere }).ok).toBe(false);
});

describe('the command', () => {
  const random = seeded(5);
  const dateLine = grid([177, 60], 1, 6, () => 0.3 * random());

  test('a grid that is better on the sphere says so, and is given back whole with its ground unmoved', () => {
    const { run, read } = workspace({ 'a.14': adcirc(dateLine) });
    const { stdout, stderr } = run('check a.14');
    expect([stdout, stderr]).toEqual([
      expect.stringContaining('next: flipcert check a.14 --sphere'),
      expect.stringMatching(/\d+ faults in the plane but \d+ on/),
    ]);
    const { flips, smallestAngle } = JSON.parse(
      run('repair a.14 --sphere -o b.14 --cert b.flipcert --json').stdout,
    );
    expect(smallestAngle.after).toBeGreaterThanOrEqual(smallestAngle.before);
    const [before, after] = [read('a.14'), read('b.14')].map((text) => text.split('\n'));
    expect(after.filter((line, k) => line !== before[k]).length).toBeLessThanOrEqual(2 * flips);
    expect(run('verify b.flipcert b.14').stdout).toContain('next: flipcert verify b.flipcert b.14 --sphere');
  });

  test('a baseline keeps the sphere, whatever the order of the triangles', () => {
    const whole = globe(30, seeded(4));
    const { run, write } = workspace({ 'm/a.14': adcirc(whole) });
    run('audit m --sphere --baseline b.json --update');
    write('m/a.14', adcirc({ ...whole, triangles: whole.triangles.toReversed() }));
    expect(run('audit m --baseline b.json').status).toBe(0);
    write('m/a.14', adcirc(flipped(whole, 0)));
    expect(run('audit m --baseline b.json').status).toBe(1);
  });
});
