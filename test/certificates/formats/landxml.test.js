// LandXML: surfaces, breaklines, giving a file back whole, and writing one afresh.
import { expect, test } from 'vitest';
import { withMesh } from '../../../certificates/formats/index.js';
import { check, triangulate, verify } from '../../../certificates/index.js';
import { plain, readFiles, repairedFile, typed, writtenFiles } from '../../support/files.js';
import { breakline, KITE_FACES, KITE_POINTS, landXml, samples, surface } from './samples/landxml.js';

const read = (text, options) => readFiles({ 'a.xml': text }, options);
const one = (parts, options) => read(landXml(surface(parts)), options);
const judged = (file) => check(file, { domain: 'outline', numbering: file.numbering });
const idsOf = (file) => [...file.constraints].map((p) => file.numbering.points[p]);
/** Two fans that meet in the path 1-2-3, whose middle is `off` from straight. */
const path = (off) => ({
  points: `<P id="1">0 0</P><P id="2">${off} 4</P><P id="3">0 8</P><P id="4">1 2</P><P id="5">-1 2</P>`,
  faces: '<F>1 2 4</F><F>2 3 4</F><F>2 1 5</F><F>3 2 5</F>',
});

test('the northing comes first, and points keep their ids', () => {
  const file = one();
  expect(plain(file)).toEqual({
    coords: [0, 0, 4, -1, 8, 0, 4, 1],
    z: [1, 2, 1, 5],
    triangles: [0, 1, 2, 0, 2, 3],
    constraints: [],
  });
  expect([[...file.numbering.points], file.domain]).toEqual([[10, 20, 30, 40], 'outline']);
  expect(one(path(0)).z).toBeUndefined();
});

test('a surface is chosen by name or number, whatever is wrong with the others', () => {
  const text = landXml(
    surface({ name: '2', faces: '<F>x</F>' }) + surface({ name: 'é' }) + surface({ name: '1', ...path(0) }),
  );
  expect(() => read(text)).toThrow('there are 3 surfaces');
  expect(['é', 2, '1'].map((name) => read(text, { surface: name }).triangles.length)).toEqual([6, 6, 12]);
  expect(() => read(text, { surface: '2' })).toThrow('line 4: "x" is not a finite number');
});

test('invisible faces, their points and the breaklines over them are left out, with notes', () => {
  const file = read(samples[1][1]);
  expect([file.coords.length, file.triangles.length, idsOf(file)]).toEqual([8, 6, [10, 20]]);
  expect(file.notes.join()).toMatch(/1 breakline runs over invisible faces.*1 invisible face is/);
});

test.each([
  ['0 0 0 8', 0, [1, 3], false],
  ['1e-9 0 0 8', 0, [1, 3], true],
  ['0 0 0 8', 9e-7, [1, 2, 2, 3], true],
  ['0 8 0 7 0 0 0 0', 9e-7, [3, 2, 2, 1], true],
])('the breakline %s matches a path that is off by %d', (list, off, ids, noted) => {
  const file = one({ ...path(off), source: breakline(list) });
  expect([idsOf(file), file.notes.length > 0, judged(file).verdict]).toEqual([ids, noted, 'delaunay']);
});

test.each(['0 0 0 8', '1 2 -1 2', '0 0 0 -5', '20 20 30 30', '1 2 0 3', '0 0 0.5 0 1 2'])(
  'the breakline %s matches nothing, and is a finding',
  (list) => {
    const parts = { ...path(2e-6), source: breakline(list) };
    expect(judged(one(parts)).findings.map(({ kind }) => kind)).toContain('missing-constraint');
    expect(one(parts).notes.join()).toContain('1 "ridge"');
    expect(judged(one(parts, { lines: false })).verdict).toBe('not-delaunay');
  },
);

test('a repair that ignores the lines says that they are still in the file', () => {
  const text = landXml(surface({ faces: '<F b="4">10 20 30</F><F b="1">10 30 40</F>' }));
  expect(repairedFile('a.xml', text, { lines: false }).warnings).toEqual([
    'the output keeps the lines as they were, though the flips took no heed of them, so they may no longer fit its triangles',
  ]);
});

test('the attribute b and materials keep an edge from being judged', () => {
  expect(judged(one()).verdict).toBe('not-delaunay');
  for (const faces of [
    '<F b="4">10 20 30</F><F b="1">10 30 40</F>',
    '<F>10 20 30</F><F m="2">10 30 40</F>',
  ]) {
    const file = one({ faces });
    expect([idsOf(file).sort(), judged(file).verdict]).toEqual([[10, 30], 'delaunay']);
  }
});

test.each([
  [{ faces: '<F>10 20 30 40 10</F><F>10 20</F>' }, /line 4: .*2 faces that are not triangles/],
  [{ faces: '<F>10 20 31</F>' }, 'line 4: no point has the id 31'],
  [{ faces: '<F i="2">10 20 30</F>' }, 'expected 0 or 1'],
  [{ faces: '<F>10 20 &thirty;</F>' }, 'five entities'],
  [{ points: `${KITE_POINTS}<P id="10">1 1</P>` }, 'two points have the id 10'],
  [{ points: '<P id="1">1,5 2</P>' }, 'line 3: "1,5" is not a finite number'],
  [{ points: '<P id="1">1 2 3 4</P>' }, 'has 4 numbers'],
  [{ source: breakline('1 2 3') }, 'expected 2 for each point'],
  [{ source: breakline('10 peg', 'PntRefList') }, 'no point is named "peg"'],
])('%j is refused', (parts, message) => expect(() => one(parts)).toThrow(message));

test('a grid and other XML are refused', () => {
  expect(() => read(landXml(surface()).replace('"TIN"', '"grid"'))).toThrow('is a grid');
  expect(() => read('<kml/>', { format: 'landxml' })).toThrow('not LandXML');
});

test('a repair mends n and b, of the faces around too, and the area', () => {
  const points = `${KITE_POINTS}<P id="5">-9 0 0</P><P id="6">9 8 0</P><P id="7">-9 8 0</P><P id="8">9 0 0</P>`;
  const faces = `<F n="3 5 2" b="1">10 20 30</F><F n="1 4 6">10 <!-- c -->30&#32;40</F>
<F i="1" n="1 0 0">20 10 5</F><F n="2 0 0">40 30 6</F><F n="1 0 0" i="1">30 20 7</F><F n="2 0 0">10 40 8</F>`;
  const { text, keepsInput, flips } = repairedFile(
    'a.xml',
    landXml(surface({ points, faces, more: ' area3DSurf="100"' })),
  );
  expect([keepsInput, flips > 0]).toEqual([true, true]);
  const all = [...text.replace('<!-- c -->', '').matchAll(/<F([^>]*)>([^<]*)<\/F>/g)].map(([, tag, ids]) => ({
    tag,
    sides: ids.split(' ').map((id, i, list) => [id, list[(i + 1) % 3]].sort().join()),
  }));
  expect(all).toHaveLength(6);
  for (const face of all) {
    const across = face.sides.map(
      (side) => all.findIndex((other) => other !== face && other.sides.includes(side)) + 1,
    );
    expect(face.tag).toContain(`n="${across.join(' ')}"`);
    const bit = face.tag.includes('i=') ? -1 : face.sides.indexOf('10,20');
    expect(Number(/b="(\d)"/.exec(face.tag)?.[1] ?? 0)).toBe(bit === -1 ? 0 : 1 << bit);
  }
  expect(text).toMatch(/area3DSurf="\d+\.\d+"/);
});

const inCollections = (first, second, onFace = '') =>
  landXml(surface({ faces: `<F${onFace}>10 20 30</F></Faces><Faces${second}><F>10 30 40</F>` })).replace(
    '<Faces>',
    `<Faces${first}>`,
  );

test.each([
  ['', '', ' M="4"', [[4], []]],
  [' m="1"', ' M="2"', '', [[1], [2]]],
  [' m="1"', ' m="1"', ' M="3"', [[3], [1]]],
  [' M="turf"', ' M="7"', '', [[8], [7]]],
])('the materials of <Faces%s>, <Faces%s> and <F%s> are regions', (first, second, onFace, values) => {
  const text = inCollections(first, second, onFace);
  expect(read(text).regions.values).toEqual(values);
  expect(repairedFile('a.xml', text)).toMatchObject({ text, warnings: [] });
});

test('a repair says when ground changes its collection, and only then', () => {
  const { warnings } = repairedFile('a.xml', inCollections(' name="lane"', ' desc="bank"'));
  expect(warnings).toEqual([expect.stringMatching(/collections 1 "lane".* 2 "bank"/)]);
  const apart = surface({
    points: `${KITE_POINTS}<P id="5">-9 0 0</P>`,
    faces: `<F i="1">10 5 20</F><F>20 10 5</F></Faces><Faces name="lane">${KITE_FACES}`,
  });
  expect(repairedFile('a.xml', landXml(apart))).toMatchObject({ flips: 1, warnings: [] });
});

test('what could be part of the mesh is not skipped in silence', () => {
  expect(one({ faces: `${KITE_FACES}<Part><F>10 20 40</F></Part>` }).warnings[0]).toMatch(
    /^line 5: an <F> outside/,
  );
  expect(one({ source: breakline('0 0 0 8', 'PntList') }).warnings[0]).toContain('1 breakline has no list');
  const source =
    '<Chain>10 30</Chain><Contours><Contour elev="1"><PntList2D>0 0 0 8</PntList2D></Contour></Contours>';
  expect(one({ source }, { purpose: 'points' }).warnings[0]).toContain('<Chain>');
  expect(repairedFile('a.xml', landXml(surface({ source }))).warnings[0]).toContain(
    'the chains and the contours',
  );
});

test('n counts within its own <Faces>', () => {
  const faces = '<F n="0 0 0">10 20 30</F></Faces><Faces><F n="0 0 0">10 30 40</F>';
  expect(repairedFile('a.xml', landXml(surface({ faces }))).text.match(/n="0 0 0"/g)).toHaveLength(2);
});

test.each(['utf8', 'utf16le'])(
  'a repair in %s changes the faces of one surface and nothing else',
  (encoding) => {
    const text = `\uFEFF${landXml(surface({ name: 'é' }) + surface() + surface({ name: 'z' }))}`;
    const { bytes } = repairedFile('a.xml', Buffer.from(text, encoding), { surface: 2 });
    const after = Buffer.from(bytes).toString(encoding);
    expect(after.split(KITE_FACES)).toHaveLength(3);
    expect(after.replace(/<F>[\d ]+/g, '')).toBe(text.replace(/<F>[\d ]+/g, ''));
    expect(repairedFile(...samples[0]).text).toBe(samples[0][1]);
  },
);

test('source points, or failing those CgPoints, are triangulated with the breaklines, in the same units', () => {
  const lines = breakline('0 1e-9 1 0 8 1', 'PntList3D');
  const data = '<DataPoints><PntList3D>0 0 1 -1 4 2 1 4 5</PntList3D></DataPoints>';
  const pegs = ['0 0 1', '-1 4 2', '1 4 5'].map((at) => `<CgPoint>${at}</CgPoint>`).join('');
  const before = `<Units><Imperial linearUnit="foot"/></Units><CgPoints>${pegs}</CgPoints>`;
  for (const source of [data + lines, lines]) {
    const text = landXml(`<Surface name="&lt;é"><SourceData>${source}</SourceData></Surface>`, before);
    const file = read(text, { purpose: 'points' });
    expect(plain(file)).toMatchObject({
      coords: [0, 0, 4, -1, 4, 1, 8, 0],
      z: [1, 2, 5, 1],
      constraints: [0, 3],
    });
    const { mesh, certificate } = triangulate(file);
    const written = Buffer.from(writtenFiles(withMesh(file, mesh), 'b.xml')['b.xml']).toString();
    expect(written).toContain('<Imperial linearUnit="foot"/>');
    expect(verify(certificate, read(written, { surface: '<é' })).ok).toBe(true);
  }
});

test('what is written reads back to the same bits, however small the mesh', () => {
  for (const scale of [1e-9, 0.1, 1e9 / 3]) {
    const mesh = plain(one({ ...path(0), source: breakline('0 0 0 8') }));
    Object.assign(mesh, { coords: mesh.coords.map((value) => value * scale), z: [-0, 1 / 3, 2, 3, 4] });
    expect(plain(readFiles(writtenFiles(typed(mesh), 'b.landxml')))).toEqual(mesh);
  }
});

test('a retaining wall is a breakline, and contours give points at their elevation', () => {
  const source = `<Breaklines><RetWall><RetWallPnt>0 0 1</RetWallPnt><RetWallPnt>0 8 1</RetWallPnt></RetWall></Breaklines>
<Contours><Contour elev="3"><PntList2D>-1 4 1 4</PntList2D></Contour></Contours>`;
  expect(idsOf(one({ source }))).toEqual([10, 30]);
  expect(plain(one({ source, points: '', faces: '' }, { purpose: 'points' })).z).toEqual([3, 3, 1, 1]);
});
