// Which columns of a table are its points and their numbers, and what is said when that is a guess.
import { describe, expect, test } from 'vitest';
import { readFiles, typed, writtenFiles } from '../../../support/files.js';

const scatter = (k, step, size) => Math.round(((k * k * step + 0.31) % 1) * size * 1000 + 1) / 1000 + 0.0005;
const spots = (east, north, size) =>
  Array.from({ length: 20 }, (_, k) => [
    Number((east + scatter(k + 1, 0.618034, size)).toFixed(4)),
    Number((north + scatter(k + 1, 0.414214, size)).toFixed(4)),
    Number((40 + scatter(k + 1, 0.732051, 5)).toFixed(4)),
  ]);
const SITE = spots(612000, 4870000, 150);
const UNIT = spots(0, 0, 1);
const flat = (rows) => rows.flatMap((row) => row.slice(0, 2));
const rowsOf = (line, rows = SITE) => rows.map(([x, y, z], k) => `${line(x, y, z, k)}\n`).join('');
const pairs = (rows) => rowsOf((x, y) => [x, y], rows);
const points = (content, options = {}, name = 'p.csv') =>
  readFiles({ [name]: content }, { purpose: 'points', ...options });

function messageOf(read) {
  try {
    return (read().warnings ?? []).join('\n');
  } catch (error) {
    return error.message;
  }
}

/** Each option that a message gives with its value. */
function advised(message) {
  const settings = message.matchAll(/\b(columns|idColumn|indexBase|decimalMark): (\[".*?\]|".*?"|\d)/g);
  return Array.from(settings, ([, name, value]) => ({ [name]: JSON.parse(value) }));
}

test.each([
  ['two numbers', pairs(SITE)],
  ['three numbers', rowsOf((x, y, z) => [x, y, z])],
  ["pandas' heading", `0,1\n${pairs(SITE)}`],
  ["pandas' heading of three", `0,1,2\n${rowsOf((x, y, z) => [x, y, z])}`],
  ["pandas' heading and index", `,0,1,2\n${rowsOf((x, y, z, k) => [k, x, y, z])}`],
  ['counts of rows and columns', `20,2\n${pairs(SITE)}`],
  ['vectors and errors', `x,y,vel_x,vel_y,sd_e,sd_n\n${rowsOf((x, y) => [x, y, 1, 2, 3, 4])}`],
])('a known reading is silent: %s', (_, content) => {
  const file = points(content);
  expect([[...file.coords], file.warnings]).toEqual([flat(SITE), undefined]);
});

test.each([
  ['names and descriptions', rowsOf((x, y, z, k) => [`S${k}`, x, y, z, 'TOE'])],
  ['a count and two numbers', rowsOf((x, y, _, k) => [k + 500, x, y])],
  ["pandas' heading over numbered rows", `0,1,2\n${rowsOf((x, y, _, k) => [k + 1, x, y])}`],
])('a survey with no names for its axes is read, and asked which comes first: %s', (_, content) => {
  const file = points(content);
  expect([[...file.coords], file.warnings]).toEqual([
    flat(SITE),
    [expect.stringContaining('northing first')],
  ]);
});

test.each([
  ['a grid', Array.from({ length: 30 }, (_, k) => [k % 6, Math.floor(k / 6), k / 7])],
  ['points sorted by x', SITE.toSorted(([a], [b]) => a - b)],
  [
    'a corner that is also the count of the other rows',
    [
      [3, 0, 1],
      [0, 0, 2],
      [0, 3, 1],
      [3, 3, 5],
    ],
  ],
])('plain coordinates are silent: %s', (_, rows) => {
  const file = points(rowsOf((x, y, z) => [x, y, z], rows));
  expect([[...file.coords], file.warnings]).toEqual([flat(rows), undefined]);
});

test.each([
  ['numbered rows of four', rowsOf((x, y, z, k) => [k + 1, x, y, z, 'TOE']), SITE[0]],
  ['an intensity', rowsOf((x, y, z, k) => [x, y, z, k % 3]), SITE[0]],
  ['a numeric code', rowsOf((x, y, _, k) => [`S${k}`, 70 + (k % 2), x, y]), [70, ...SITE[0].slice(0, 2)]],
  ['a time', rowsOf((x, y, _, k) => [k * 3.3 + 0.5, x, y]), [0.5, ...SITE[0].slice(0, 2)]],
  [
    'decimal point numbers',
    rowsOf((x, y, _, k) => [`1.${((7 * k) % 20) + 10}`, x, y]),
    [1.1, ...SITE[0].slice(0, 2)],
  ],
  [
    'shuffled numbers before whole coordinates',
    rowsOf((_x, _y, _z, k) => [(7 * k) % 20, (k * k) % 31, (k * k) % 37]),
    [0, 0, 0],
  ],
  ['counts of points and edges', `20,2\n${pairs(UNIT)}0,1\n1,2\n`, [20, 2]],
  ['counts that do not fit', `25,2\n${pairs(SITE)}`, [25, 2]],
  ['a count that does not fit', `25\n${pairs(SITE)}`, SITE[0].slice(0, 2)],
  ["pandas' heading near the points", `0,1\n${pairs(UNIT)}`, UNIT[0].slice(0, 2)],
  ["a point like pandas' heading", '0,1\n4,0\n3,5.5\n2,2\n', [0, 1]],
  ['degrees after the grid', 'X,Y,GPS Lat,GPS Lon\n5,6,50,8\n', [5, 6]],
  ['a grid under unknown names', `lon,lat,RW,HW\n${rowsOf((x, y) => [8, 50, x, y])}`, [8, 50]],
])('a guess shows its first point, and advises no columns: %s', (_, content, first) => {
  const { warnings } = points(content);
  expect(warnings).toEqual([expect.stringContaining(`the first point is read as (${first.join(', ')})`)]);
  expect([warnings[0].includes('"columns"'), advised(warnings[0])]).toEqual([true, []]);
});

test('an array of four columns is a guess too', () => {
  const { 'p.npy': bytes } = writtenFiles(typed({ coords: flat(SITE), triangles: [] }), 'p.npy');
  const wide = Buffer.from(Buffer.from(bytes).toString('latin1').replace('(20, 2)', '(10, 4)'), 'latin1');
  expect(points(bytes, {}, 'p.npy').warnings).toBeUndefined();
  expect(points(wide, {}, 'p.npy').warnings).toHaveLength(1);
  expect(points(wide, { columns: ['3', '4'] }, 'p.npy').warnings).toBeUndefined();
});

test.each([
  ['a decimal among the numbers', 'p.csv', rowsOf((x, y, z, k) => [k === 4 ? 13.1 : k + 10, x, y, z, 'TOE'])],
  ['a number used twice', 'p.csv', rowsOf((x, y, z, k) => [k === 4 ? 3 : k, x, y, z])],
  ['gaps, after a name', 'p.csv', rowsOf((x, y, z, k) => ['site', 3 * k, x, y, z])],
  ['numbered rows in an XYZ file', 'p.xyz', rowsOf((x, y, _, k) => `${k + 1} ${x} ${y}`)],
])('point numbers never become x, and the advice reads the points: %s', (_, name, content) => {
  const readings = advised(messageOf(() => points(content, {}, name))).map((flags) =>
    points(content, flags, name),
  );
  expect(readings.map(({ coords, warnings }) => [[...coords], warnings])).toEqual([
    [flat(SITE), undefined],
    [flat(SITE.map(([x, y]) => [y, x])), undefined],
  ]);
});

test('no columns are advised where a code follows the point numbers', () => {
  for (const line of [(x, y, z, k) => [3 * k, k % 2, x, y, z], (x, y, _, k) => [3 * k, k % 2, x, y]]) {
    const read = () => points(rowsOf(line));
    expect(read).toThrow('"columns"');
    expect(advised(messageOf(read))).toEqual([]);
  }
});

test.each([
  'Latitude,Longitude,Grid Northing,Grid Easting',
  'lat,lon,N,E',
  'lat,lon,y,x',
  'LAT,LONG,Y_UTM33,X_UTM33',
  'lat,lon,Y27700,X27700',
  'Lat (deg),Lon (deg),MGA_N,MGA_E',
])('degrees and grid are a question: %s', (heading) => {
  const content = `${heading},Height\n${rowsOf((x, y, z) => [50, 8, y, x, z])}`;
  expect(() => points(content)).toThrow('more than one pair');
  const [grid, degrees] = advised(messageOf(() => points(content))).map((flags) => points(content, flags));
  expect([[...grid.coords], grid.z[0], [...degrees.coords.slice(0, 2)]]).toEqual([
    flat(SITE),
    SITE[0][2],
    [8, 50],
  ]);
});

test('a row for each axis is refused, and three points with colours are not', () => {
  for (const rows of [SITE, SITE.slice(0, 5), UNIT.slice(0, 7)])
    for (const axes of [
      [0, 1],
      [0, 1, 2],
    ]) {
      const content = axes.map((axis) => `${rows.map((row) => row[axis])}\n`).join('');
      expect(() => points(content)).toThrow('transpose');
      expect(() => points(`${[...rows.keys()]}\n${content}`)).toThrow('transpose');
    }
  expect([...points(rowsOf((x, y, z) => [x, y, z, 255, 0, 0], SITE.slice(0, 3))).coords]).toEqual(
    flat(SITE.slice(0, 3)),
  );
});

describe("surveyors' letters", () => {
  test.each(['pnezd', 'PENZD', 'nez', 'en', 'dpdzne', 'enzp'])('%s', (letters) => {
    const cells = (x, y, z, k) =>
      [...letters.toLowerCase()].map((c) => ({ p: 3 * k, e: x, n: y, z, d: 7 })[c]);
    const file = points(rowsOf(cells), { columns: [letters] });
    expect([[...file.coords], file.z?.[1], file.numbering.points?.[1], file.warnings]).toEqual([
      flat(SITE),
      /z/i.test(letters) ? SITE[1][2] : undefined,
      /p/i.test(letters) ? 3 : undefined,
      undefined,
    ]);
  });

  test.each([
    ['pzd', 'need an e and an n'],
    ['nee', 'only d may come twice'],
    ['pnez', 'need 4 columns, and there are 2'],
  ])('%s is refused', (letters, message) => {
    expect(() => points(pairs(SITE), { columns: [letters] })).toThrow(message);
  });
});

describe('point numbers', () => {
  const KITE = [
    [0, -0.5, 7.5],
    [2.5, 0, 7.25],
    [0, 0.5, 8.5],
    [-2.5, 0, 9.5],
  ];
  const [BY_NUMBER, BY_PLACE] = [
    [3, 0, 1, 3, 1, 2],
    [0, 1, 2, 0, 2, 3],
  ];
  const kite = (heading, line, ids = [2, 3, 4, 1]) =>
    `${heading}\n${rowsOf((x, y, z, k) => line(x, y, z, ids[k], k), KITE)}`;
  const last = (x, y, _, id) => [x, y, id];
  const mesh = (content, options = {}, triangles = '1,2,3\n1,3,4\n') =>
    readFiles({ 'p.csv': content, 't.csv': triangles }, { triangles: 't.csv', ...options });
  const advisedMeshes = (content, options, triangles) =>
    advised(messageOf(() => mesh(content, options, triangles)))
      .map((flags) => mesh(content, { ...options, ...flags }, triangles))
      .map((file) => [[...file.triangles], file.warnings])
      .sort();
  const BOTH = [
    [BY_PLACE, undefined],
    [BY_NUMBER, undefined],
  ];

  test.each([
    ...['id', 'node', 'PointID', 'FID', 'OBJECTID', 'name', 'gid', 'Punktnummer', 'sommet'].map((name) => [
      kite(`x,y,${name}`, last),
    ]),
    [kite('x,node,y', (x, y, _, id) => [x, id, y])],
    [kite('sommet,x,y', (x, y, _, id) => [id, x, y])],
    [kite('OBJECTID,x,y,node', (x, y, _, id, k) => [k + 1, x, y, id])],
    [kite(',id,x,y', (x, y, _, id, k) => [k, id, x, y])],
    [kite('', (x, y, z, id) => [id, x, y, z, 'TOE']), { columns: ['2', '3', '4'] }],
    [kite('', (x, y, z, id) => [x, y, z, id]), { columns: ['1', '2', '3'] }],
  ])('a column that gives another mesh is a question: %j', (content, options) => {
    expect(() => mesh(content, options)).toThrow('different meshes');
    expect(advisedMeshes(content, options)).toEqual(BOTH);
  });

  test('indexBase: "id" does not choose between two columns', () => {
    const content = kite('OBJECTID,x,y,node', (x, y, _, id, k) => [k + 1, x, y, id]);
    const message = messageOf(() => mesh(content, { indexBase: 'id' }));
    expect(advised(message)).toEqual([{ idColumn: '1' }, { idColumn: '4' }]);
    expect(advisedMeshes(content, { indexBase: 'id' })).toEqual(BOTH);
    expect([...mesh(kite('x,y,id', last), { indexBase: 'id' }).triangles]).toEqual(BY_NUMBER);
  });

  test('a z that could be the numbers is a warning', () => {
    expect([...mesh(kite('', last)).triangles]).toEqual(BY_PLACE);
    expect(advisedMeshes(kite('', last))).toEqual(BOTH);
  });

  test('the letter p names the points', () => {
    const [content, options] = [kite('', (x, y, _, id) => [id, y, x]), { columns: ['pne'] }];
    expect([...mesh(content, options).triangles]).toEqual(BY_NUMBER);
    expect(advisedMeshes(content, options)).toEqual(BOTH);
  });

  test.each([
    [[20, 30, 40, 10], '10,20,30\n10,30,40\n'],
    [[20, 20.1, 40, 10], '10,20,20.1\n10,20.1,40\n'],
  ])('numbers that alone fit the tables are used: %j', (ids, triangles) => {
    const file = mesh(kite('x,y,id', last, ids), {}, triangles);
    expect([[...file.triangles], [...file.numbering.points], file.warnings]).toEqual([
      BY_NUMBER,
      ids,
      undefined,
    ]);
  });

  test('a name or a repeat among the numbers does not hide them', () => {
    for (const extra of ['9,9,BM1\n', '9,9,7\n8,9,7\n']) {
      const content = kite('x,y,id', last) + extra;
      expect(() => mesh(content)).toThrow('idColumn: "3"');
      expect([...mesh(content, { idColumn: 'ID' }).triangles]).toEqual(BY_NUMBER);
    }
  });

  test('a repeat that the tables use is an error, and its column is not advised', () => {
    const content = `${kite('x,y,id', last)}9,9,4\n`;
    expect(() => mesh(content, { idColumn: 3 })).toThrow('line 2: more than one point has the number 4');
    expect(advised(messageOf(() => mesh(content)))).toEqual([{ indexBase: 0 }, { indexBase: 1 }]);
  });

  test('numbers that the tables do not follow leave them by place', () => {
    for (const ids of [
      [1, 2, 3, 4],
      [0, 1, 2, 3],
      [50, 70, 60, 80],
      [1, 1, 2, 2],
    ]) {
      const file = mesh(kite('x,y,id', last, ids));
      expect([[...file.triangles], file.warnings]).toEqual([BY_PLACE, undefined]);
    }
    expect(advisedMeshes(kite('x,y,id', last, [1, 2, 4, 5]))).toEqual([[BY_PLACE, undefined]]);
  });

  test.each([
    [{ idColumn: 'x' }, 'which is a coordinate'],
    [{ idColumn: 9 }, 'numbered 1 to 3'],
    [{ idColumn: 3, indexBase: 1 }, 'give one'],
  ])('%j is refused', (options, message) => {
    expect(() => mesh(kite('x,y,id', last), options)).toThrow(message);
  });

  test.each([{ idColumn: '1' }, { indexBase: 'id' }, { indexBase: 0 }])(
    '%j is not advised when it has failed',
    (options) => {
      const read = () =>
        mesh(
          kite('id,x,y', (x, y, _, id) => [id, x, y], [1, 2, 4, 5]),
          options,
        );
      expect(read).toThrow('t.csv: line');
      expect(advised(messageOf(read))).toEqual([]);
    },
  );
});

test('a decimal mark is advised only if it reads the file', () => {
  const advice = (content, options) => advised(messageOf(() => points(content, options)));
  const late = `x;y\n${'1;2\n'.repeat(400)}1,5;2\n`;
  expect(advice(late)).toEqual([{ decimalMark: ',' }]);
  expect(points(late, { decimalMark: ',' }).coords.at(-2)).toBe(1.5);
  for (const options of [{}, { decimalMark: ',' }, { decimalMark: '.' }])
    expect(advice('x;y\n1.5;2.5\n1,5;2.5\n', options)).toEqual([]);
});

describe('what a new user met', () => {
  const read = (text) => readFiles({ 'p.csv': text }, { purpose: 'points' });
  const SITE = [
    [500100.1, 4500200.2],
    [500110.3, 4500200.4],
    [500104.5, 4500210.6],
    [500101.5, 4500205.5],
  ];
  const rows = (line) => SITE.map((p, k) => `${line(p, k)}\n`).join('');

  test.each([
    [`0,1,label\n${rows((p) => `${p},A`)}`],
    [`name,0,1\n${rows((p) => `A,${p}`)}`],
    [`Punto,Norte,Este\n${rows(([x, y], k) => `${k},${y},${x}`)}`],
  ])('%j has just its points', (text) => {
    expect([...read(text).coords]).toEqual(SITE.flat());
  });

  test("z is the ground's height, and not the pole's", () => {
    expect([...read(`Easting,Northing,Target Height,Ortho Ht\n${rows((p, k) => `${p},2,${k}`)}`).z]).toEqual([
      0, 1, 2, 3,
    ]);
  });

  test.each([
    [
      `lon,lat,p,q\n${rows(([x, y]) => `${x / 1e5},${y / 1e5},${x - 5e5},${y - 45e5}`)}`,
      'could be grid coordinates',
    ],
    [`lat,N/S,lon\n${rows(([x, y]) => `${y / 1e5},S,${x / 1e5}`)}`, 'hemisphere'],
    [`1,2\n${rows(String)}`, 'numbers of the columns'],
    [`name,x,y\n${rows((p, k) => `${k === 2 ? '#' : ''}${k},${p}`)}`, 'skipped as a comment'],
    [`name,x,y\n${rows((p, k) => `${k === 3 ? 'Max' : 'A'},${p}`)}`, 'a row of statistics'],
  ])('%j gets a warning', (text, warning) => {
    expect(read(text).warnings.join()).toContain(warning);
  });

  test('a row of totals is refused', () => {
    expect(() => read(`id,x,y\n${rows((p, k) => `${k},${p}`)}Total,1.5,2.5\n`)).toThrow('line 6: "Total"');
  });
});

test('a first row of a word and whole numbers gets a clear error', () => {
  expect(() =>
    readFiles({ 'a.tsv': 'x\t1\t2\n8\t8\t3\n1\t6.25\t4\n16\t0\t5\n20\t8\t6\n' }, { purpose: 'points' }),
  ).toThrow(/^a.tsv: .*"columns"/);
});
