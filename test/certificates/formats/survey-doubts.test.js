// What a survey's heights, headings and units give cause to doubt.
import { describe, expect, test } from 'vitest';
import { readMesh, sourceOf, toBytes, writeMesh } from '../../../certificates/formats/index.js';
import { check, repair } from '../../../certificates/index.js';

const read = (name, text, options) => readMesh(sourceOf(text, name), options);
const table = (text, options) => read('t.txt', text, { purpose: 'points', ...options });
const said = ({ remarks = [] }, code) => remarks.find((remark) => remark.code === code);

describe('a breakline off the surface', () => {
  const OFF = 'breaklines-off-surface';
  const land = (line, options) =>
    read(
      't.xml',
      `<LandXML><Surfaces><Surface><SourceData><Breaklines><Breakline>${line}</Breakline></Breaklines></SourceData>
<Definition surfType="TIN"><Pnts><P id="1">0 0 10.004</P><P id="2">0 8 12</P><P id="3">9 4 11</P><P id="4">-9 4 11</P></Pnts>
<Faces><F>1 2 3</F><F>2 1 4</F></Faces></Definition></Surface></Surfaces></LandXML>`,
      options,
    );
  const spatial = (numbers, options) => land(`<PntList3D>${numbers}</PntList3D>`, options);

  test('is warned of, at a point of the surface or between two', () => {
    expect(said(check(spatial('0 0 10 0 8 14')), OFF).particulars).toEqual({
      count: 1,
      greatest: 2,
      at: [8, 0],
    });
    expect(said(spatial('0 0 10 0 2 9.5 0 8 12'), OFF).particulars.greatest).toBeCloseTo(1.003, 6);
  });

  test('is not one that is rounded, in plan or at elevation 0', () => {
    expect(said(spatial('0 0 10 0 2 10.5 0 8 12'), OFF)).toBeUndefined();
    expect(said(spatial('0 0 0 0 2 0 0 8 0'), OFF)).toBeUndefined();
    expect(said(land('<PntList2D>0 0 0 8</PntList2D>'), OFF)).toBeUndefined();
  });

  test('keeps its own vertex for a new mesh', () => {
    const file = spatial('0 0 10 0 2 9.5 0 8 12', { purpose: 'points' });
    expect([file.z[4], ...file.constraints]).toEqual([9.5, 0, 4, 4, 1]);
    expect(spatial('0 0 10 0 2 10.5 0 8 12', { purpose: 'points' }).z).toHaveLength(4);
  });

  test.each(['KERB', 'TIN-BREAKLINES'])('is found on the layer %s of a drawing', (layer) => {
    const entity = (type, on, points) =>
      `0 ${type} 8 ${on} ${points.map((p, k) => p.map((v, axis) => `${10 * axis + 10 + k} ${v}`).join(' ')).join(' ')}`;
    const face = entity('3DFACE', 'TIN', [
      [0, 0, 5],
      [8, 0, 5],
      [4, 6, 5],
      [4, 6, 5],
    ]);
    const drawing = (z) =>
      read(
        't.dxf',
        `0 SECTION 2 ENTITIES ${face} ${entity('LINE', layer, [
          [0, 0, z],
          [8, 0, z],
        ])} 0 ENDSEC 0 EOF `.replaceAll(' ', '\n'),
        layer === 'KERB' ? { breaklines: [layer] } : {},
      );
    expect([7, 5, 0].map((z) => said(drawing(z), OFF)?.particulars.greatest)).toEqual([
      2,
      undefined,
      undefined,
    ]);
  });
});

test('corners at one place with two heights are a tear, unless by rounding or unused', () => {
  const mesh = (z, last = 4) =>
    read('t.obj', `v 0 0 1\nv 4 0 1\nv 2 5 3\nv 2 -5 3\nv 0 0 ${z}\nf 1 2 3\nf 2 ${last + 1} 4\n`, {
      plane: 'xy',
    });
  const torn = { count: 1, greatest: 0.5, at: [0, 0] };
  expect(said(check(mesh(1.5)), 'torn-surface').particulars).toEqual(torn);
  expect(said(repair(mesh(1.5)).report, 'torn-surface').particulars).toEqual(torn);
  expect(said(check(mesh(1.0004)), 'torn-surface')).toBeUndefined();
  expect(said(check(mesh(1.5, 0)), 'torn-surface')).toBeUndefined();
});

const ROWS = '1,70,20,5.5\n2,71,29,6.5\n3,78,24,7.5\n';

test('columns that are asked for against their headings', () => {
  const doubt = (...columns) =>
    said(table(`Pt,North,East,Z\n${ROWS}`, { columns }), 'columns-against-headings');
  expect(doubt('penz').settledBy).toContainEqual({ option: 'columns', value: ['3', '2', '4'] });
  expect(doubt('2', '3')).toBeDefined();
  expect(doubt('nez')).toBeDefined();
  expect([doubt('pnez'), doubt('3', '2', '4'), doubt('North', 'East')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

describe("a table's unit", () => {
  test.each([
    ['Pt,N (m),E (m),Z', 'm'],
    ['Pt,Northing_ftUS,Easting_ftUS,Z (ft)', 'us-ft'],
    ['Pt,N,E,Z\n,ft,ft,ft', 'ft'],
    ['# Units: International Feet\nPt,N,E,Z', 'ft'],
    ['Zone: Ohio North (ftUS)\nPt,N,E,Z', 'us-ft'],
    ['Vertical units: feet. Horizontal units: metres\nPt,N,E,Z', 'm'],
    ['Foot bridge at 10 ft spacing\nPt,N,E,Z', undefined],
  ])('%j', (head, units) => expect(table(`${head}\n${ROWS}`).units).toBe(units));

  test('stands apart between spaces', () =>
    expect(table(`Pt N (ft) E (ft) Z (ft)\n${ROWS.replaceAll(',', ' ')}`).units).toBe('ft'));

  test('may differ for z', () =>
    expect(said(table(`Pt,N (m),E (m),Z (ft)\n${ROWS}`), 'mixed-units').particulars.units).toEqual([
      'm',
      'feet',
    ]));

  test.each([
    [undefined, 'foot', ['either-foot']],
    ['ft', 'foot', []],
    ['us-ft', 'USSurveyFoot', []],
    ['m', 'meter', ['overruled-units']],
  ])('of bare feet, with units %s', (units, declared, codes) => {
    const mesh = { ...table(`Pt,N (ft),E (ft),Z\n${ROWS}`), triangles: Uint32Array.of(0, 1, 2) };
    const { files, remarks = [] } = writeMesh(mesh, 'o.xml', undefined, { units });
    expect(new TextDecoder().decode(toBytes(files[0].chunks))).toContain(`linearUnit="${declared}"`);
    expect(remarks.map(({ code }) => code)).toEqual(codes);
  });
});

describe('a height that is none', () => {
  const doubt = (...z) =>
    said(table(`x,y,z\n${z.map((height, k) => `${k},${k * k},${height}`).join('\n')}`), 'no-data-heights');

  test.each([-99999, -9999, -999.99, -32768, 9999, 1e30, -3.4028235e38])('%d', (height) =>
    expect(doubt(210.5, height, 214, height).particulars).toEqual({ count: 2, height, at: [1, 1] }),
  );

  test('is not one that lies near the others', () =>
    expect([doubt(990, 995, 999.99), doubt(-20, -870, -999)]).toEqual([undefined, undefined]));

  test('is a blank among fixed widths', () => {
    const rows = (last) =>
      `1  70.00  20.00  15.50 KERB\n2  71.00  29.00   6.50 TOP\n3  78.00  24.00 ${last}\n`;
    const blank = (last) => said(table(rows(last), { columns: ['pnezd'] }), 'blank-cell')?.particulars.count;
    expect(['       12', '       12 OAK', '    12', '  7.50 TOE'].map(blank)).toEqual([
      1,
      1,
      undefined,
      undefined,
    ]);
  });
});
