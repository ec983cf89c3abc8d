// Delimiters, headings, decimal marks and tables of indices.
import { describe, expect, test } from 'vitest';
import { readFiles } from '../../../support/files.js';

const ROWS = [
  [1234.5, -2],
  [0.25, 7.125],
  [-8, 40.5],
];
const COORDS = ROWS.flat();
const table = (heading, line, end = '\n') =>
  [...(heading === '' ? [] : [heading]), ...ROWS.map(([x, y], k) => line(x, y, k))].join(end) + end;
const comma = (value) => String(value).replace('.', ',');
const points = (content, options = {}, name = 'p.csv') =>
  readFiles({ [name]: content }, { purpose: 'points', ...options });
const CLEAN = table('x,y', (x, y) => `${x},${y}`);

test.each([
  ['no heading, and no last line end', table('', (x, y) => `${x}, ${y}`).trim()],
  ['a byte-order mark and CR LF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['CR alone', CLEAN.replaceAll('\n', '\r')],
  ['UTF-16LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  [
    'a code page, semicolons and decimal commas',
    Buffer.from(
      table('Straße;x;y', (x, y) => `Mühle;${comma(x)};${comma(y)}`),
      'latin1',
    ),
  ],
  ['spaces and decimal commas', table('', (x, y) => `${comma(x)}  ${comma(y)}`)],
  ['quoted decimal commas', table('x,y', (x, y) => `"${comma(x)}","${comma(y)}"`)],
  ['separated thousands', CLEAN.replace('1234.5', '"1,234.5"')],
  [
    'separated thousands and decimal commas',
    table('x;y', (x, y) => `${comma(x)};${comma(y)}`).replace('1234', '1.234'),
  ],
  ['a typographic minus', CLEAN.replaceAll('-', '\u2212')],
  [
    'a title with numbers, units, empty rows and comments',
    `Survey,12,\n\n${table('x,y,note\n(m),(m),', (x, y) => `${x},${y},"a, ""b"""\n,,\n# checked`)}`,
  ],
  ["Excel's sep line", `sep=|\n${CLEAN.replaceAll(',', '|')}`],
  ['a count on the first line', table('3', (x, y) => `${x} ${y}`)],
  ['remarks at the ends of rows', table('', (x, y, k) => `${x} ${y} # point ${k}`)],
  ['descriptions of several words', table('', (x, y, k) => `P${k} ${x} ${y} kerb ${'top 2 '.repeat(k)}`)],
  ['northing before easting', table('Point,Northing (m),Easting (m)', (x, y, k) => `${7 * k},${y},${x}`)],
  ['N and E', table('P\tN\tE', (x, y, k) => `${k}\t${y}\t${x}`)],
  ['lat and lon in a comment', table('# made today\n# lat lon', (x, y) => `${y} ${x}`)],
  ['x and y among other numbers', table('x_error,POINT_Y,n,POINT_X', (x, y) => `0.1,${y},4,${x}`)],
  ["pandas' index and unnamed columns", table(',0,1', (x, y, k) => `${k},${x},${y}`)],
  ["R's row names, which have no heading", table('"lat" "lon"', (x, y, k) => `"${k + 1}" ${y} ${x}`)],
  ['an index column and no heading', table('', (x, y, k) => `${k + 1},${x},${y}`)],
  ['units as words of their own', table('y (m) x (m)', (x, y) => `${y} ${x}`)],
  ["ParaView's points", table('Points_1,Points_0', (x, y) => `${y},${x}`)],
  ["MATLAB's columns, which count from 1", table('Points_1,Points_2', (x, y) => `${x},${y}`)],
  ['two columns of any names', table('u,v', (x, y) => `${x},${y}`)],
])('%s gives the clean result', (_, content) => {
  const file = points(content);
  expect([[...file.coords], file.z]).toEqual([COORDS, undefined]);
});

test('z is carried, unless it has words', () => {
  const text = table('Elevation,y,x', (x, y, k) => `${k + 0.5},${y},${x}`);
  expect([...points(text).z]).toEqual([0.5, 1.5, 2.5]);
  expect(points(text.replace('1.5', 'deep'))).toMatchObject({
    z: undefined,
    notes: [expect.stringContaining('no z, because at line 3')],
  });
});

test('a comment that has the shape of a row is pointed out', () => {
  expect(points('name,x,y\n#1,0,0\nA,9,0\nB,9,9\n').notes[0]).toContain('line 2 is one of those');
});

test('the notes say how the file was read', () => {
  expect(
    points(`Field\n${table('id;lat;lon', (x, y, k) => `${k};${comma(y)};${comma(x)}`)}# end\n`).notes,
  ).toEqual([
    'read 3 rows separated by semicolons; x from column 3 (lon), y from column 2 (lat) and point numbers from column 1; decimal commas; line 1 skipped as a title; 1 comment line skipped',
  ]);
});

test.each([
  [`${CLEAN}NaN,1\n`, 'line 5: column 1 (x) is "NaN", not a finite number'],
  [`${CLEAN}#N/A,1\n`, 'line 5: column 1 (x) is "#N/A"'],
  [`${CLEAN}1,\n`, 'line 5: column 2 (y) is empty'],
  [`${CLEAN}1\n`, 'line 5: this row has 1 field'],
  [`${CLEAN}1,5,2,5\n`, 'line 5: this row has 4 fields'],
  [`${CLEAN}${CLEAN}`, 'line 5: column 1 (x) is "x"'],
  ['1.5m,2.5m\n1,2\n3,4\n', 'line 1: column 1 is "1.5m"'],
  ['1.5 2 3\n4 5\n7 8 9\n', 'line 2: this row has 2 fields'],
  ['x;y\n1,5;2,5\n1.234;3,25\n4,5;1\n', 'line 3: column 1 (x) is "1.234"'],
  ['x,y\n1,5,2,5\n3,5,4,5\n', 'heading'],
  ['x,y\n1,2,3.5\n3,5,4.5\n1,7,1\n', 'heading'],
  ['Point ID East North Height\n1 2.5 3.5 4.5\n2 5.5 6.5 7.5\n', 'heading'],
  ['name x y z\nBM 1 100.5 200.5 3\nA 110.5 200.5 4\nB 110.5 210.5 5\n', 'line 2: this row has 5 fields'],
  ['1,5.1,2.2,10.5\n2,6.1,2.2,11.5\n3,6.1,3.2,12.5\n3,5.1,4.2,12.5\n', 'columns: ["2","3","4"]'],
  ['CP1,5.1,2.2\n2,6.1,2.2\n3,6.1,3.2\n', /"CP1".*"columns"/],
  ['x,y\n', 'no points'],
])('a doubtful row is never skipped: %j', (content, message) => {
  expect(() => points(content)).toThrow(message);
});

test.each([
  ['x\ty\n1,234\t5,678\n', 'decimalMark: ', { decimalMark: ',' }, [1.234, 5.678]],
  ['x\ty\n1,234\t5,678\n', 'decimalMark: ', { decimalMark: '.' }, [1234, 5678]],
  ['x,y,lon,lat\n1,2,3,4\n', 'columns: ["3","4"]', { columns: ['LON', 'lat'] }, [3, 4]],
  ['a,b,c\n1,2,3\n', '"columns"', { columns: ['3', '1'] }, [3, 1]],
  ['101 0.5 1.5\n107 2.5 3.5\n', 'columns', { columns: ['2', '3'] }, [0.5, 1.5, 2.5, 3.5]],
])('%j is ambiguous, and %s settles it', (content, flag, options, coords) => {
  expect(() => points(content)).toThrow(flag);
  expect([...points(content, options).coords]).toEqual(coords);
});

test('a grid whose first column counts up for a long while is not taken for an index', () => {
  const text = Array.from({ length: 1000 }, (_, k) => `${k % 500} ${Math.floor(k / 500)} 0.5\n`).join('');
  expect([...points(text).coords.slice(-2)]).toEqual([499, 1]);
});

describe('tables of triangles', () => {
  const FOUR = 'x,y\n0,0\n8,0\n8,8\n1,6\n';
  const mesh = (triangles, options = {}, text = FOUR) =>
    readFiles({ 'p.csv': text, 't.csv': triangles }, { triangles: 't.csv', ...options });

  test.each([
    ['0,1,2\n0,2,3\n', 0],
    ['a b c\n1.0e+00 2.0 3\n1 3 4\n', 1],
    ['id,v1,v2,v3\n7,1,2,3\n9,1,3,4\n', 1],
    [',0,1,2\n0,0,1,2\n1,0,2,3\n', 0],
    ['3 1 2 3\n3 1 3 4\n', 1],
    ['1 1 2 3\n2 1 3 4\n', 1],
    ['a,b,c,region\n1,2,3,1\n1,3,4,1\n', 1],
  ])('%j counts from %i', (triangles, base) => {
    const file = mesh(triangles);
    expect([[...file.triangles], file.numbering.points]).toEqual([[0, 1, 2, 0, 2, 3], base]);
  });

  test('where the data cannot tell, indexBase does', () => {
    expect(() => mesh('1,2,3\n')).toThrow('indexBase: 0');
    expect([0, 1].map((indexBase) => [...mesh('1,2,3\n', { indexBase }).triangles])).toEqual([
      [1, 2, 3],
      [0, 1, 2],
    ]);
  });

  const constraintsBeside = (triangles) => (text) => [
    ...readFiles(
      { 'p.csv': FOUR, 't.csv': triangles, 'c.csv': text },
      { triangles: 't.csv', constraints: 'c.csv' },
    ).constraints,
  ];

  test('a marker after the ends of a polyline is never taken for an end', () => {
    const constraints = constraintsBeside('1,2,3\n1,3,4\n');
    expect(constraints('from,to,marker\n1,2,1\n2,3,1\n')).toEqual([0, 1, 1, 2]);
    for (const text of ['1,2,1\n2,3,1\n', '1,2,1\n2,3,1\n3,4,1\n4,1,1\n', 'from,to,k\n1,2,1\n2,3,1\n'])
      expect(() => constraints(text)).toThrow('head the other column');
  });

  test('a first corner headed like a row number stays a corner', () => {
    const constraints = constraintsBeside('0,1,2\n0,2,3\n');
    for (const heading of ['i,j,marker', 'p,q,tag', 'node[0],node[1],type'])
      expect(constraints(`${heading}\n3,0,2\n`)).toEqual([3, 0]);
    for (const heading of ['i,a,b', 'n,n1,n2', 'i,i0,i1', 'k,i,j', 'id,boundary_from,boundary_to'])
      expect(constraints(`${heading}\n3,0,2\n`)).toEqual([0, 2]);
    for (const heading of ['i,j,weight', 'node,next,marker'])
      expect(() => constraints(`${heading}\n3,0,2\n`)).toThrow('head the other column');
    expect([...mesh('i,j,k,region\n1,2,0,1\n0,2,3,1\n').triangles]).toEqual([1, 2, 0, 0, 2, 3]);
    expect(() => mesh('i,j,k,l\n0,1,2,3\n')).toThrow('the rows have 4 numbers');
  });

  test('a quadrilateral among padded triangles is refused, not cut to three corners', () => {
    for (const [heading, pad] of [
      ['n1,n2,n3,n4\n', ''],
      ['a,b,c,d\n', 'NA'],
      ['\n', 'NaN'],
    ]) {
      const text = `${heading}0,1,2,${pad}\n0,2,3,${pad}\n`;
      expect([...mesh(text).triangles]).toEqual([0, 1, 2, 0, 2, 3]);
      expect(() => mesh(`${text}0,1,2,3\n`)).toThrow('t.csv: line 4: this face is a quadrilateral');
    }
    expect(mesh('a,b,c,marker\n0,1,2,\n0,2,3,\n0,1,3,3\n').triangles).toHaveLength(9);
    expect(mesh('a,b,c,d\n0,1,2,\n0,2,3,\n0,1,3,-1\n').triangles).toHaveLength(9);
    expect(mesh('0,1,2,oak\n0,2,3\n0,1,3,ash\n').triangles).toHaveLength(9);
  });

  test('a deleted point is missed, not replaced by the one in its place', () => {
    expect(() => mesh('1,2,3\n', {}, 'id,x,y\n1,0,0\n2,8,0\n4,8,8\n')).toThrow('no point has the number 3');
  });

  test("they may use the points' own numbers", () => {
    expect([...mesh('30,10,20\n', {}, 'id,x,y\n10,0,0\n20,8,0\n30,8,8\n').triangles]).toEqual([2, 0, 1]);
    const shuffled = 'id,x,y\n2,0,0\n3,8,0\n1,8,8\n';
    expect(() => mesh('1,2,3\n', {}, shuffled)).toThrow('indexBase: "id"');
    expect([...mesh('1,2,3\n', { indexBase: 'id' }, shuffled).triangles]).toEqual([2, 0, 1]);
  });

  test.each([
    ['0,1,2\n0,2,4\n', 't.csv: line 2: point 4 is out of range'],
    ['0,1,2\n0,2,2.5\n', 't.csv: line 2: 2.5 is not a whole number'],
    ['0,1,2,3\n0,1,2,3\n', 'the rows have 4 numbers, and a triangle has 3 corners'],
    ['0,1,4,3\n1,2,5,4\n', 'the rows have 4 numbers'],
    ['0,1,2\n0,1,2\n0,1,2,3\n', 't.csv: line 3: this row has 4 fields'],
  ])('%j is refused', (triangles, message) => {
    expect(() => mesh(triangles)).toThrow(message);
  });
});

test.each([
  '"x" "y" "kind"\n"1" 0.5 1.5 "oak"\n"2" 8.5 2.5 "ash"\n',
  'x,y,z,kind\n7,0.5,1.5,9,oak\n3,8.5,2.5,9,ash\n',
  'Point ID East North Height Code\n1 0.5 1.5 9 kerb top\n2 8.5 2.5 9 kerb\n',
  'x y z\n1 0.5 1.5 NA\n2 8.5 2.5 NA\n',
  'Point ID x y value note\n1 0.5 1.5 9 kerb top\n2 8.5 2.5 9 kerb\n',
  'Pt No X Y Z\n1 0.5 1.5 9 kerb\n2 8.5 2.5 9 kerb\n',
])('a heading that may stand one column off is refused: %j', (content) => {
  expect(() => points(content)).toThrow(/line 1: the heading does not have one name for each.*"columns"/);
  expect([...points(content, { columns: ['2', '3'] }).coords]).toEqual([0.5, 1.5, 8.5, 2.5]);
});

test.each([
  'id x y\n1 0.5 1.5 kerb\n2 8.5 2.5 tree\n',
  'id x y note\n1 0.5 1.5 kerb top\n2 8.5 2.5 old tree\n',
  'id x y code\n1 0.5 1.5 12 kerb\n2 8.5 2.5 14 tree\n',
  'id x y level\n1 0.5 1.5 ground\n2 8.5 2.5 roof\n',
  'id no x y z\n1 7 0.5 1.5 NA\n2 8 8.5 2.5 NA\n',
])('words after the numbers do not move a heading: %j', (content) => {
  expect([...points(content).coords]).toEqual([0.5, 1.5, 8.5, 2.5]);
});

test("R's row names before a column of words are not taken for corners", () => {
  const files = { 'p.csv': `${CLEAN}9,9\n`, 't.txt': 'a b c type\n1 2 3 4 wet\n2 3 4 1 dry\n' };
  expect(() => readFiles(files, { triangles: 't.txt' })).toThrow('the rows have 4 numbers');
});

test.each(['x,y,who,kind,date', ''])(
  'numbers in a text field do not make spaces the delimiter: %j',
  (heading) => {
    const text = table(heading, (x, y, k) => `${x},${y},A,B,Jan ${k + 5} ${2020 + k * k}`);
    expect([...points(text).coords]).toEqual(COORDS);
  },
);

test.each(['x\ty\tz\tcode', '# no heading'])(
  'an empty cell between tabs does not shift its row: %j',
  (heading) => {
    const text = table(heading, (x, y, k) => `${x}\t${k === 1 ? '' : y}\t9.5\tkerb`);
    expect(() => points(text)).toThrow(/line 3: column 2.* is empty/);
  },
);

test('tabs that only line the columns up are blanks', () => {
  expect([...points('1234.5\t-2\n0.25\t\t7.125\n-8\t\t40.5\n').coords]).toEqual(COORDS);
});

test.each([
  ['WKT,id\n"POLYGON ((0.5 0.5, 8.5 0.5, 8.5 8.5, 0.5 0.5))",1\n', [0.5, 0.5, 8.5, 0.5, 8.5, 8.5]],
  ['WKT,id\n"POLYGON ((0 0,8 0,8 9,0 0))",1\n', [0, 0, 8, 0, 8, 9]],
  ['id,geom\n1,POINT ZM (1 2 3 4)\n', [1, 2]],
  ['WKT,id,elev\n"POINT (0 0)",1,5\n"POINT (9 0)",2,7\n', [0, 0, 9, 0]],
])('WKT in a field is read as a geometry, and not as columns: %j', (content, coords) => {
  expect([...points(content).coords]).toEqual(coords);
});

test('columns beside WKT are read', () => {
  const text = table('WKT,X,Y', (x, y) => `"LINESTRING (0 0, 8 0, 8 8, 0 0)",${x},${y}`);
  expect([...points(text).coords]).toEqual(COORDS);
});

test('rows with spaces may come before rows with tabs', () => {
  expect([...points(table('x\ty', (x, y, k) => `${x}${k === 0 ? ' ' : '\t'}${y}`)).coords]).toEqual(COORDS);
});
