// Exports that look like something else: each is read rightly, or with a warning whose way on reads it rightly.
import { expect, test } from 'vitest';
import { readFiles } from '../../../support/files.js';

const LOT = [
  [820, 2400],
  [1130, 2400],
  [1130, 2750],
  [820, 2700],
];
const rows = (line) => LOT.map(([e, n], k) => `${line(e, n, k)}\n`).join('');
const points = (content, options) => readFiles({ 'p.csv': content }, { purpose: 'points', ...options });
const grouped = (value, mark) => String(value).replace(/\B(?=\d{3}$)/, mark);
const ways = ({ remarks }) =>
  remarks
    .filter(({ level }) => level === 'warning')
    .flatMap(({ settledBy }) => settledBy.map(({ option, value }) => ({ [option]: value })));
const outcome = ({ coords, warnings }) => [[...coords], warnings];
const CLEAN = [LOT.flat(), undefined];

test.each([
  [';', '.'],
  ['\t', '.'],
  [',', '.'],
  [';', ','],
])('between %j, a %j may separate thousands', (delimiter, mark) => {
  const text = `x${delimiter}y\n${rows((e, n) => [e, n].map((v) => grouped(v, mark)).join(delimiter))}`;
  const [thousands, decimal] = ways(points(text)).map((way) => points(text, way));
  expect([outcome(thousands), decimal.coords[1], decimal.warnings]).toEqual([CLEAN, 2.4, undefined]);
});

test('thousands are doubted far down, in heights alone, and in indices', () => {
  expect(points(`x;y\n${'5;7\n'.repeat(400)}1.200;7\n`).warnings[0]).toContain('line 402');
  expect(points('x\ty\tz\n0\t0\t990\n9\t0\t1.010\n').warnings[0]).toContain('"1.010"');
  const files = { 'p.csv': 'x,y\n0,0\n9,0\n0,9\n', 't.csv': '0;2;1.000\n' };
  expect(readFiles(files, { triangles: 't.csv' }).warnings[0]).toContain('t.csv: line 1');
});

test.each(['x;y\n1.250;2.500\n0.125;3.000\n', 'id,x,y\n1,1.250,2.500\n2,7.125,3.000\n', 'x,y\n4,1.125\n'])(
  'plain decimals are silent: %j',
  (text) => expect(points(text).warnings).toBeUndefined(),
);

test('Windows-1252 has characters where Latin-1 has none', () => {
  const text = `E;N;\x80\n${rows((e, n) => `${grouped(e, '\x92')};${grouped(n, '\x92')};\x961`)}`;
  const file = points(Buffer.from(text, 'latin1'), { columns: ['E', 'N', '€'] });
  expect([outcome(file), file.z[0]]).toEqual([CLEAN, -1]);
});

test.each([
  'X (Northing),Y (Easting)',
  'X [N],Y [E]',
  'X_North,Y_East',
  'Hochwert (X),Rechtswert (Y)',
  'A (north),B (east)',
  'Northing,Easting\nX,Y',
  'Y (zone 33 North),X (zone 33 North)',
])('the direction outranks the letter: %j', (heading) => {
  expect(outcome(points(`${heading}\n${rows((e, n) => [n, e])}`))).toEqual(CLEAN);
});

test.each(['X (Northing),Y', 'Y (Westing),X (Southing)'])('%j is doubted', (heading) => {
  expect(points(`${heading}\n${rows((e, n) => [n, e])}`).warnings[0]).toContain('does not run east');
});

test.each([
  ['names', (e, n, k) => [`BM${k}`, n, e]],
  ['names and descriptions', (e, n, k) => `BM${k} ${n} ${e} 8.5 iron pin`],
  ['descriptions', (e, n, k) => [n, e, 80 + k * k, 'PIN']],
])('points with %s may have northing first', (_, line) => {
  const text = rows(line);
  expect(outcome(points(text, ways(points(text))[1]))).toEqual(CLEAN);
});

test.each([0, 3])('a point number with a # in row %i is not lost in silence', (at) => {
  const text = `P,E,N\n${rows((e, n, k) => [k === at ? `#${k}` : k, e, n])}`;
  expect(points(text).warnings).toEqual([expect.stringContaining(`line ${at + 2} has the shape`)]);
});

test('rows that all begin with # and a number are data', () => {
  const file = points(`# lot 7\nP,E,N\n${rows((e, n, k) => [`#${2 * k}`, e, n])}`);
  expect([[...file.coords], [...file.numbering.points]]).toEqual([LOT.flat(), [0, 2, 4, 6]]);
});

test.each([
  '3 2\n0 0\n5 0\n0 5\n1 2\n2 3\n',
  'nv ne\n3 1\n0 0\n5 0\n0 5\n0 1\n',
  '3 0 1\n0 0 1\n5 0 1\n0 5 2\n0 1 2\n',
])('counts, points and indices are doubted: %j', (text) =>
  expect(points(text).warnings[0]).toContain('3 points and then rows of indices'),
);

const SLOPE = (gap) => `P,E,N,Z\n1,0,0,10\n2,8,0,18\n3,0,8,10\n4,2,2,${gap}\n`;

test.each(['', 'NA', '-'])('a height of %j is made up with a warning, and the rest are kept', (gap) => {
  for (const options of [{}, { columns: ['penz'] }]) {
    const file = points(SLOPE(gap), options);
    expect([[...file.z], file.warnings]).toEqual([[10, 18, 10, 12], [expect.stringContaining('line 5')]]);
    expect(points(SLOPE(gap), ways(file)[0]).warnings).toBeUndefined();
  }
});

test('a few heights among blanks are kept', () => {
  const file = points('x,y,z\n0,0,\n8,0,7\n0,8,\n');
  expect([[...file.z], file.warnings[0]]).toEqual([[7, 7, 7], expect.stringContaining('2 points')]);
});

test('no z is made up in place of a garbled one, or where it is judged', () => {
  expect(points(SLOPE('12m'))).toMatchObject({ z: undefined, warnings: [expect.stringContaining('"12m"')] });
  expect(() => points(SLOPE('12m'), { columns: ['penz'] })).toThrow('"12m"');
  expect(() => points(SLOPE(''), { plane: 'xz' })).toThrow('line 5');
});

const FACE = '"POLYGON((0 0,6 0,0 6,0 0))"';

test.each([
  `sep=;\nid;WKT\n1;${FACE}\n`,
  `sep=,\n${FACE},1\n`,
  `Lot 7 (2024)\nsurveyed in May\n\nfootprint,id\n${FACE},1\n`,
  `Lot 7,,\n,,\nid,name,footprint\n1,a,\n2,b,${FACE}\n`,
  `Lot 7\nWKT\n${FACE}\n`,
])('geometries are found under titles: %j', (text) => {
  expect([...readFiles({ 'm.csv': text }).coords]).toEqual([0, 0, 6, 0, 0, 6]);
});

test.each(['"POLYGN((0 0,6 0,6 6,0 0))"', 'lost'])('a first geometry of %s is no title', (cell) => {
  for (const top of ['Lot 7\nid,outline\n', 'id,WKT\n'])
    expect(() => readFiles({ 'm.csv': `${top}1,${cell}\n2,${FACE}\n` })).toThrow('line');
});
