// What is written reads back the same.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DecimalReader } from '../../../certificates/bytes/decimal.js';
import { loadFormat } from '../../../certificates/formats/choose.js';
import { FORMATS, READERS, writeMesh } from '../../../certificates/formats/index.js';
import { ROWS } from '../../../certificates/formats/registry.js';
import { plain, readFiles, typed, writtenFiles } from '../../support/files.js';
import { seeded } from '../../support/generators.js';
import { KITE } from '../../support/meshes.js';

const finite = { noNaN: true, noDefaultInfinity: true };
const doubles = fc.oneof(
  fc.double(finite),
  fc.integer({ min: -3, max: 999 }),
  fc.constant(-0),
  fc.nat(99_999).map((n) => n / 1000),
);

function meshes(number) {
  return fc.array(fc.tuple(number, number, number), { minLength: 3, maxLength: 9 }).chain((points) => {
    const index = fc.nat(points.length - 1);
    return fc.record({
      coords: fc.constant(points.flatMap((point) => point.slice(0, 2))),
      z: fc.constantFrom(
        undefined,
        points.map(([, , z], p) => (p === 0 ? 1 : z)),
      ),
      triangles: fc
        .array(fc.tuple(index, index, index), { minLength: 1, maxLength: 9 })
        .map((rows) => rows.flat()),
      constraints: fc.array(fc.tuple(index, index), { maxLength: 3 }).map((rows) => rows.flat()),
    });
  });
}

/** Formats that do not number their points cannot tell equal points apart, nor 0 from -0 within them. */
const SOUPS = ['stl', 'stl-binary', 'geojson', 'geojson-seq', 'wkt', 'wkb', 'wkb-hex', 'dxf'];
const cornersOf = ({ coords, z }, list) =>
  list.flatMap((p) => [coords[2 * p] + 0, coords[2 * p + 1] + 0, (z?.[p] ?? 0) + 0]);

test.each(FORMATS.map((format) => [format.name, format]))(
  '%s reads back to the same bits',
  (name, { extensions, holds }) => {
    fc.assert(
      fc.property(meshes(name.endsWith('-binary') ? fc.float(finite) : doubles), (given) => {
        // LandXML gives breaklines by coordinates, and its own test covers them.
        const mesh = name === 'landxml' ? { ...given, constraints: [] } : given;
        const file = `mesh${extensions[0].toUpperCase()}`;
        const files = writtenFiles(typed(mesh), file, name);
        const read = readFiles(files, { plane: 'xy' }, [file]);
        const back = plain(read);
        const expected = { ...mesh, constraints: holds.includes('constraints') ? mesh.constraints : [] };
        expect(read.format).toBe(name);
        if (!SOUPS.includes(name)) return void expect(back).toEqual(expected);
        if (holds.includes('unused points')) expect([back.coords, back.z]).toEqual([mesh.coords, mesh.z]);
        for (const list of ['triangles', 'constraints'])
          expect(cornersOf(back, back[list])).toEqual(cornersOf(mesh, expected[list]));
      }),
      { numRuns: 60 },
    );
  },
);

test.each(['obj', 'ply', 'vtk', 'csv', 'wkt'])('a %s file larger than the window is read whole', (name) => {
  const random = seeded(7);
  const count = 200_000;
  const mesh = typed({
    coords: Array.from({ length: 2 * count }, random),
    triangles: Array.from({ length: 3 * 40_000 }, () => Math.floor(random() * count)),
  });
  const back = readFiles(writtenFiles(mesh, `big.${name}`));
  for (const list of ['coords', 'triangles'])
    expect(Buffer.compare(Buffer.from(back[list].slice().buffer), Buffer.from(mesh[list].buffer))).toBe(0);
});

test('UTF-16 larger than the window, with lines that end in CR LF, is counted rightly', () => {
  const text = `\ufeff${'v 1.25 2.5 0\r\n'.repeat(400_000)}f 1 2 x\r\n`;
  expect(() => readFiles({ 'a.obj': Buffer.from(text, 'utf16le') })).toThrow('a.obj: line 400001:');
});

test('a format that cannot hold the mesh refuses or says so', () => {
  expect(() => writtenFiles(typed({ ...KITE, z: [0, 0, 0, 0.1] }), 'a.stl', 'stl-binary')).toThrow(
    'cannot hold 0.1',
  );
  const mesh = typed({ ...KITE, coords: [...KITE.coords, 20, 20], constraints: [0, 2], extras: ['normals'] });
  expect(writeMesh(mesh, 'a.stl')).toMatchObject({
    faithful: false,
    warnings: [
      'the output does not carry normals',
      'STL cannot hold the 1 constraint and the 1 point that no triangle uses, so the file is not the certified mesh',
    ],
  });
  expect(writeMesh(mesh, 'a.ply').faithful).toBe(true);
});

test('a decimal is read as its nearest double, halfway cases included', () => {
  const reader = new DecimalReader();
  const agrees = (text) => {
    expect(reader.read(new TextEncoder().encode(`${text}\n`), 0, 0x2e), text).toBe(Number(text));
    expect(reader.end).toBe(text.length);
  };
  const digits = (most) =>
    fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength: most, size: 'max' });
  const exponents = fc.oneof(
    fc.constant(''),
    fc.integer({ min: -30, max: 30 }).map((n) => `e${n}`),
    fc.nat(330).map((n) => `E-${n}`),
  );
  fc.assert(
    fc.property(fc.constantFrom('', '-', '+'), digits(12), digits(16), exponents, (...[s, a, b, e]) =>
      agrees(`${s}${a}.${b}${e}`),
    ),
    { numRuns: 5000 },
  );
  // The midpoint of two neighbouring doubles, cut to 16 to 22 digits, and its neighbours in the last digit.
  fc.assert(
    fc.property(
      fc.bigInt(2n ** 52n, 2n ** 53n - 1n),
      fc.nat(60),
      fc.integer({ min: 16, max: 22 }),
      (mantissa, shift, length) => {
        const exact = String((2n * mantissa + 1n) * 5n ** BigInt(shift));
        const cut = Math.max(0, exact.length - length);
        for (const step of [-1n, 0n, 1n]) agrees(`${BigInt(exact.slice(0, length)) + step}e${cut - shift}`);
      },
    ),
    { numRuns: 5000 },
  );
});

test('the registry loads the very formats that the library has', async () => {
  const loaded = await Promise.all(ROWS.map(loadFormat));
  expect(loaded).toEqual(READERS.map((reader) => ({ ...reader, read: expect.any(Function) })));
});
