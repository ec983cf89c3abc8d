// The region that is filled, and missing heights.
import { describe, expect, test } from 'vitest';
import { readMesh, sourceOf } from '../../../certificates/formats/index.js';
import { triangulate } from '../../../certificates/index.js';
import { seeded } from '../../support/generators.js';
import { judge, rowsOf } from '../../support/oracle.js';

const OUTLINE = { domain: 'outline' };
const read = (content, purpose = 'points') =>
  readMesh(
    typeof content === 'string' ? sourceOf(content, 'a.wkt') : sourceOf(JSON.stringify(content), 'a.json'),
    { purpose },
  );
const filled = (drawing, fill) => triangulate(drawing, { ...OUTLINE, fill });
const areaOf = (drawing, fill) => Number(judge(filled(drawing, fill).mesh, 'outline').area) / 2;
const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];
const loop = (first) => [0, 1, 1, 2, 2, 3, 3, 0].map((k) => first + k);

describe('the parity rule', () => {
  // Steps along the axes and diagonals between even points can cross only at points of the grid.
  const SIDE = 7;
  const coords = Array.from({ length: SIDE * SIDE }, (_, p) => [p % SIDE, Math.floor(p / SIDE)]).flat();
  const at = (p) => coords.slice(2 * p, 2 * p + 2);
  const randomRing = (below) => {
    const stops = Array.from({ length: 1 + below(5) }, () => [2 * below(4), 2 * below(4)]);
    return stops.flatMap(([x, y], k) => {
      const [u, v] = stops[(k + 1) % stops.length];
      const run = Math.min(Math.abs(u - x), Math.abs(v - y));
      const bend = below(2) ? [u, y] : [x + run * Math.sign(u - x), y + run * Math.sign(v - y)];
      return [x + SIDE * y, bend[0] + SIDE * bend[1]];
    });
  };
  const isInside = (rings, [x, y]) =>
    rings
      .flatMap((ring) => ring.map((p, k) => [at(p), at(ring[(k + 1) % ring.length])]))
      .filter(([[ax, ay], [bx, by]]) => ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay))
      .length %
      2 ===
    1;
  // One in each quarter that the diagonals make of each cell.
  const probes = rowsOf(coords, 2).flatMap(([x, y]) =>
    [
      [0.5, 0.2],
      [0.8, 0.5],
      [0.5, 0.8],
      [0.2, 0.5],
    ].map(([u, v]) => [x + u, y + v]),
  );
  const covered = (drawing, fill) => {
    try {
      const rings = rowsOf(filled(drawing, fill).mesh.triangles, 3);
      return probes.map((probe) => rings.some((ring) => isInside([ring], probe)));
    } catch (error) {
      expect(error.message).toContain('enclose none');
      return probes.map(() => false);
    }
  };

  test('agrees with a ray, for polygons and for even-odd segments', () => {
    const random = seeded(13);
    const below = (n) => Math.floor(random() * n);
    let skipped = 0;
    for (let run = 0; run < 80; run++) {
      const polygons = Array.from({ length: 1 + below(3) }, () =>
        Array.from({ length: 1 + below(3) }, () => randomRing(below)),
      );
      const wanted = probes.map((probe) => polygons.some((rings) => isInside(rings, probe)));
      expect(covered({ coords, polygons }), JSON.stringify(polygons)).toEqual(wanted);

      const [rings] = polygons;
      const odd = probes.map((probe) => isInside(rings, probe));
      const constraints = rings.flatMap((ring) =>
        ring.flatMap((p, k) => (p === ring.at(k - 1) ? [] : [ring.at(k - 1), p])),
      );
      expect(covered({ coords, constraints }, 'even-odd')).toEqual(odd);
      const file = read({ coords, rings });
      expect(covered(file)).toEqual(odd);
      const solid = rings.filter((ring) => probes.some((probe) => isInside([ring], probe)));
      expect(file.polygons?.[0].length ?? 0).toBe(solid.length);
      skipped += rings.length - solid.length;
    }
    expect(skipped).toBeGreaterThan(10);
  });

  test.each([
    ['POLYGON ((0 0, 20 0, 20 20, 0 20, 0 0), (5 5, 1 5, 5 5, 5 9, 9 9, 9 5, 5 5))', 384],
    ['POLYGON ((3 1, 0 0, 3 1, 3 4, 8 4, 8 1, 3 1))', 15],
    ['POLYGON ((3 1, 0 0, 3 1, 8 1, 8 4, 3 4, 3 1))', 15],
  ])('a spike at the least point does not turn %s, even in its outline', (text, area) => {
    const file = read(text);
    expect([areaOf(file), areaOf({ coords: file.coords, outline: file.outline })]).toEqual([area, area]);
  });

  test('a ring that encloses nothing is named, and its edges cross nothing', () => {
    const file = read('POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (5 5, 11 6, 5 5))');
    const note = 'skipped for enclosing nothing: ring 1 of polygon 0 at (5, 5)';
    expect([areaOf(file), file.notes[1]]).toEqual([64, note]);
    expect(
      filled({
        coords: file.coords,
        polygons: [
          [
            [0, 1, 2, 3],
            [4, 5],
          ],
        ],
      }).report.notes,
    ).toContain(note);
  });

  test('a new breakline may cross the edges of an old mesh', () => {
    const file = read('TIN (((0 0, 8 0, 8 8, 0 0)), ((0 0, 0 8, 8 8, 0 0))) LINESTRING (1 5, 6 2)');
    expect(areaOf(file)).toBe(64);
  });

  test.each([
    [[[0, 1, 2]], 'each a list of rings'],
    [[[[0, 1, 9]]], 'polygon 0, ring 0, corner 2 names point 9'],
    [[[[0, 2, 1, 3]]], 'cross'],
    [
      [
        [
          [0, 1, 2, 3],
          [3, 2, 1, 0],
        ],
      ],
      'enclose none',
    ],
  ])('refuses %j', (polygons, message) => {
    expect(() => filled({ coords: square(0, 0, 4).flat(), polygons })).toThrow(message);
  });
});

describe('fill', () => {
  const coords = [
    square(0, 0, 10),
    square(2, 2, 6),
    square(4, 4, 2),
    [
      [15, 5],
      [1, 1],
    ],
  ].flat(2);
  const nested = { coords, constraints: [0, 4, 8].flatMap(loop) };

  test.each([
    ['enclosed', 100, 96],
    ['even-odd', 68, 64],
    ['hull', 125, 121],
  ])('%s, without and with a hole point', (fill, whole, less) => {
    expect([areaOf(nested, fill), areaOf({ ...nested, holes: [5, 5] }, fill)]).toEqual([whole, less]);
  });

  test('even-odd passes over loose ends, and notes lines that divide a part', () => {
    const outcome = (...more) => {
      const drawing = { coords, constraints: [...nested.constraints, ...more] };
      return [
        areaOf(drawing, 'even-odd'),
        filled(drawing, 'even-odd').report.notes.join().includes('closed loops'),
      ];
    };
    expect([outcome(0, 13), outcome(0, 4, 2, 6)]).toEqual([
      [68, false],
      [68, true],
    ]);
  });

  test('is never ignored in silence', () => {
    expect(() => triangulate(nested, { fill: 'even-odd' })).toThrow('needs domain: "outline"');
    expect(() => filled(nested, 'odd')).toThrow('"fill" must be');
    expect(filled({ coords, polygons: [[[0, 1, 2]]] }, 'hull').report.notes.join()).toContain('no effect');
  });

  test('hole points take parts from polygons', () => {
    expect(areaOf({ ...nested, polygons: [[[0, 1, 2, 3]]], holes: [5, 5] })).toBe(96);
  });
});

describe('JSON', () => {
  const rings = [square(0, 0, 10), square(2, 2, 3)];

  test('rings come as positions or as indices', () => {
    const byIndex = {
      points: rings.flat(),
      rings: [
        [0, 1, 2, 3],
        [4, 5, 6, 7, 4],
      ],
    };
    const areas = [rings, [rings, [square(20, 0, 2)]], byIndex].map((content) => areaOf(read(content)));
    expect(areas).toEqual([91, 95, 91]);
    expect(() => read({ ...byIndex, rings: [[0, 1, 8]] })).toThrow('rings[0][2]: point 8 is out of range');
    expect(read({ ...byIndex, rings: 3 }).notes).toEqual(['not read: the member "rings"']);
  });

  test('a stride says how wide a flat list is', () => {
    const file = read({ points: [0, 0, 7, 1, 0, 8, 0, 1, 9], stride: 3 });
    expect([[...file.coords], [...file.z], file.notes]).toEqual([[0, 0, 1, 0, 0, 1], [7, 8, 9], []]);
    expect(() => read({ coords: [0, 0, 0, 0], stride: 4 })).toThrow('stride is 4: expected 2 or 3');
  });

  test('ignored edges get advice', () => {
    expect(read({ points: rings[0], edges: [[0, 2]] }).notes[0]).toContain('call them "constraints"');
  });

  test('GeoJSON may have empty geometries, and positions of any length', () => {
    const geometries = [
      ...['Point', 'MultiPoint', 'LineString', 'Polygon', 'MultiPolygon'].map((type) => ({
        type,
        coordinates: [],
      })),
      { type: 'Polygon', coordinates: [[]] },
      {
        type: 'Polygon',
        coordinates: [
          [
            [0, 0, 3],
            [4, 0, 3, 1, 2],
            [0, 4],
            [0, 0],
          ],
        ],
      },
    ];
    const file = read({ type: 'GeometryCollection', geometries }, 'mesh');
    expect([[...file.triangles], [...file.z]]).toEqual([
      [0, 1, 2],
      [3, 3, 3],
    ]);
    expect(() => read({ type: 'LineString', coordinates: [[0, 0], [1]] })).toThrow(
      'coordinates[1] is a list of 1',
    );
  });
});

describe('a missing height', () => {
  const RAMP = 'MULTIPOINT Z (0 0 100, 8 0 108, 8 8 124, 0 8 116)';
  const KITE = 'MULTIPOINT Z (-8 0 50, 0 -2 10, 8 0 50, 0 2 10)';

  test.each([
    ['yields to a given one', `LINESTRING (8 8, 0 0) ${RAMP}`, [124, 100, 100, 108, 124, 116]],
    ['is interpolated', `${RAMP} LINESTRING (1 2, 8 3)`, [100, 108, 124, 116, 105, 114]],
    [
      'is that of the nearest point of the hull',
      `${RAMP} LINESTRING (4 -9, 20 20)`,
      [100, 108, 124, 116, 104, 124],
    ],
    ['follows a breakline', `${KITE} LINESTRING Z (-8 0 50, 8 0 50) POINT (0 1)`, [50, 10, 50, 10, 30]],
    [
      'follows an old mesh',
      'TIN Z (((-8 0 50, 0 -2 10, 8 0 50, -8 0 50)), ((-8 0 50, 8 0 50, 0 2 10, -8 0 50))) POINT (0 1)',
      [50, 10, 50, 10, 30],
    ],
    ['follows points on one line', 'MULTIPOINT Z (0 0 1, 8 0 1, 4 0 9) POINT (2 5)', [1, 1, 9, 5]],
    [
      'is found for JSON objects',
      [
        { x: 0, y: 0, z: 2 },
        { x: 4, y: 0, z: 6 },
        { x: 1, y: 1 },
        { x: 4, y: 0 },
      ],
      [2, 6, 3, 6],
    ],
  ])('%s', (_, content, heights) => {
    const { z, notes } = read(content);
    expect([...z]).toEqual(heights);
    expect(notes.join()).toContain('no z');
  });

  test('is no fault where none is given', () => {
    expect(
      read([
        { x: 0, y: 0 },
        { x: 1, y: 0 },
      ]),
    ).toMatchObject({ z: undefined, notes: [] });
  });
});
