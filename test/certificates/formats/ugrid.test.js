// UGRID: the departures from it that real files make, in both containers; what is written; and who loads HDF5.

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { NoMesh } from '../../../certificates/base/errors.js';
import { readMesh, sourceOf, toBytes, writeMesh } from '../../../certificates/formats/index.js';
import { readMeshAsync } from '../../../certificates/formats/ugrid/index.js';
import { work } from '../../../certificates/page/work.js';
import { ROOT, workspace } from '../../support/command.js';
import { classic, GRID, hdf5, onNodes, table, topology, X, Y } from './samples/ugrid.js';

const ROWS = [
  [0, 1, 2],
  [0, 2, 3],
  [1, 4, 5],
  [1, 5, 2],
];
const FROM_1 = ROWS.map((row) => row.map((p) => p + 1));
const COORDS = X.flatMap((x, p) => [x, Y[p]]);
const turned = (rows) => rows[0].map((_, k) => rows.map((row) => row[k]));
const mixed = (fill) => [
  [1, 2, 3, fill],
  [2, 5, 6, 3],
  [1, 3, 4, fill],
];
const codes = ({ remarks = [] }) => remarks.map(({ level, code }) => `${level} ${code}`);
const degrees = (units, x = X) => ({
  px: onNodes(x, { standard_name: 'longitude', units }),
  py: onNodes(Y, { standard_name: 'latitude', units }),
});

describe.each([classic, hdf5].map((make) => [make.name, make]))('in %s', (_, make) => {
  const read = (changes, options, attributes) =>
    readMeshAsync(sourceOf(make({ ...GRID, ...changes }, attributes), 'a.nc'), options);

  test.each([
    ['a plain grid', {}, []],
    ['no start_index', { faces: table(ROWS) }, []],
    ['no start_index, from 1', { faces: table(FROM_1) }, ['note start-index']],
    ['start_index as text', { faces: table(FROM_1, { start_index: '1' }) }, []],
    ['a wrong start_index', { faces: table(FROM_1, { start_index: 0 }) }, ['warning start-index']],
    ['face_dimension second', { mesh: topology({ face_dimension: 'b' }), faces: table(turned(ROWS)) }, []],
    ['latitude named first', { ...degrees('degrees'), mesh: topology({ node_coordinates: 'py px' }) }, []],
    [
      'packed x',
      {
        px: onNodes(
          X.map((x) => 2 * x - 6),
          { scale_factor: 0.5, add_offset: 3 },
        ),
      },
      ['warning packed'],
    ],
    [
      'a network beside it',
      { net: topology({ topology_dimension: 1, face_node_connectivity: undefined }) },
      [],
    ],
    [
      "FVCOM's names, with no degrees filled in",
      {
        mesh: topology({ node_coordinates: 'lon lat', face_node_connectivity: 'nv' }),
        nv: table(turned(FROM_1), {}, ['three', 'nele']),
        x: onNodes(X),
        y: onNodes(Y),
        lon: onNodes(X.map(() => 0)),
        lat: onNodes(X.map(() => 0)),
      },
      [],
    ],
    [
      "D-Flow FM's old names",
      { mesh: undefined, NetElemNode: table(FROM_1), NetNode_x: onNodes(X), NetNode_y: onNodes(Y) },
      [],
    ],
  ])('%s is read', async (_, changes, remarks) => {
    const file = await read(changes);
    expect([[...file.coords], [...file.triangles], file.domain, codes(file)]).toEqual([
      COORDS,
      ROWS.flat(),
      'outline',
      remarks,
    ]);
  });

  test.each([
    ['a declared fill', table(mixed(999), { _FillValue: 999 })],
    ['the default fill', table(mixed(9.969209968386869e36), {}, undefined, 'f8')],
    ['a negative number', table(mixed(-1))],
    ['0', table(mixed(0))],
    ['NaN', table(mixed(Number.NaN), {}, undefined, 'f8')],
    ['a repeated corner', table(mixed(0).map((row) => row.with(3, row[3] || row[2])))],
  ])('a face ends at %s', async (_, faces) => {
    const { triangles, otherFaces, numbering } = await read({ faces });
    expect(
      [triangles, numbering.triangles, otherFaces.corners, otherFaces.numbers].map((list) => [...list]),
    ).toEqual([[0, 1, 2, 0, 2, 3], [1, 3], [1, 4, 5, 2], [2]]);
  });

  test('where either first node fits, a warning names the option that settles it', async () => {
    const faces = table([[1, 2, 3]]);
    expect((await read({ faces })).warnings).toEqual([expect.stringContaining('indexBase: 1')]);
    const file = await read({ faces }, { indexBase: 1 });
    expect([[...file.triangles], codes(file)]).toEqual([[0, 1, 2], []]);
  });

  test('of two pairs of coordinates, the one that FVCOM computed in is taken', async () => {
    const both = {
      mesh: undefined,
      nv: table(FROM_1),
      x: onNodes(Y),
      y: onNodes(X),
      lon: onNodes(X),
      lat: onNodes(Y),
    };
    expect(codes(await read(both))).toEqual(['warning two-coordinates']);
    const file = await read(both, {}, { CoordinateSystem: 'GeoReferenced' });
    expect([[...file.coords], file.sphere, codes(file)]).toEqual([COORDS, true, ['note two-coordinates']]);
  });

  test.each([
    [degrees('degrees'), true, []],
    [degrees(undefined), true, []],
    [{ crs: { attributes: { grid_mapping_name: 'latitude_longitude' } } }, true, []],
    [degrees('m'), undefined, ['warning not-degrees']],
    [
      degrees(
        'degrees',
        X.map((x) => 1000 * x),
      ),
      undefined,
      ['warning not-degrees'],
    ],
    [{}, undefined, []],
  ])('degrees are told by what is declared, if the values fit: %#', async (changes, sphere, remarks) => {
    const file = await read(changes);
    expect([file.sphere, codes(file)]).toEqual([sphere, remarks]);
  });

  test('z is a variable that is declared a height or a depth, and has no gaps', async () => {
    expect((await read({ salt: onNodes(Y) })).z).toBeUndefined();
    const deep = await read({ bed: onNodes(Y, { standard_name: 'sea_floor_depth' }) });
    expect([[...deep.z], codes(deep)]).toEqual([Y, ['note z-is-depth']]);
    const back = readMesh(sourceOf(toBytes(writeMesh(deep, 'b.nc').files[0].chunks), 'b.nc'));
    expect([[...back.z], codes(back)]).toEqual([Y, ['note z-is-depth']]);
    const holed = await read({ bed: onNodes(Y, { standard_name: 'altitude', _FillValue: 8 }) });
    expect([holed.z, codes(holed)]).toEqual([undefined, ['warning z-not-taken']]);
  });

  test('one of several meshes is chosen', async () => {
    const two = {
      small: topology({ face_node_connectivity: 'few' }),
      few: table([[0, 1, 2]], {}, ['c', 'b']),
    };
    await expect(read(two)).rejects.toThrow('1 "mesh" and 2 "small"');
    expect([...(await read(two, { surface: 'small' })).triangles]).toEqual([0, 1, 2]);
  });

  test.each([
    [
      { faces: undefined, mesh: topology({ edge_node_connectivity: 'links' }), links: table([[0, 1]]) },
      'lists edges and no faces',
    ],
    [{ faces: undefined }, 'has its faces in "faces", which the file lacks'],
    [{ py: undefined }, 'the file lacks "py"'],
    [{ py: onNodes(Y.with(2, Number.NaN)) }, '"py": the value at index 2 is missing'],
    [{ faces: table([[2, 3, 6]], { start_index: 0 }) }, '"faces": face 0: point 6 is out of range'],
    [{ faces: table([[0, 1, 2.5]], {}, undefined, 'f8') }, 'point 2.5'],
    [{ faces: table([[0, 1, -1, 2]]) }, 'a fill value before one of its corners'],
    [{ faces: table([[0, 1, -1]]) }, 'has 2 corners'],
    [{ faces: table([[0, 1, 2, 0]], { _FillValue: 0 }) }, 'both its fill value and its first node'],
    [{ mesh: topology({ topology_dimension: 3, volume_node_connectivity: 'faces' }) }, 'has volumes'],
  ])('a refusal says why: %#', (changes, message) => expect(read(changes)).rejects.toThrow(message));

  test('a file of other things is no mesh', () => expect(read({ mesh: undefined })).rejects.toThrow(NoMesh));

  test('a file that is cut short is refused', () =>
    expect(readMeshAsync(sourceOf(make(GRID).slice(0, -8), 'a.nc'))).rejects.toThrow(/^a.nc: .*damaged/));

  test('what is written keeps the order of the faces and what is said of the ground, and names the rest', async () => {
    const file = await read({
      ...degrees('degrees'),
      faces: table(mixed(-1)),
      crs: { attributes: { epsg: 4326 } },
      salt: onNodes(Y),
    });
    const again = (mesh) => readMesh(sourceOf(toBytes(writeMesh(mesh, 'b.nc').files[0].chunks), 'b.nc'));
    const { coords, triangles, otherFaces, numbering } = file;
    expect(again(file)).toMatchObject({
      coords,
      triangles,
      otherFaces,
      numbering,
      sphere: true,
      crs: { epsg: 4326 },
      extras: [],
    });
    expect(again({ ...file, plane: 'xy' }).sphere).toBeUndefined();
    expect(writeMesh(file, 'b.nc').warnings).toEqual(['the output does not carry 1 variable ("salt")']);
  });
});

test('a count beyond the limits, or beyond the file, is refused before anything is allocated', () => {
  const promising = (count) => {
    const bytes = Buffer.from(classic(GRID));
    bytes.writeUInt32BE(count, bytes.indexOf('node') + 4);
    return () => readMesh(sourceOf(bytes, 'a.nc'));
  };
  expect(promising(4e9)).toThrow('more than the limit');
  expect(promising(3e7)).toThrow('ends before variable "px" does');
});

test('a heap that HDF5 would walk for ever is refused', async () => {
  const bytes = Buffer.from(hdf5(GRID));
  const first = bytes.indexOf('GCOL') + 16;
  await expect(readMeshAsync(sourceOf(bytes.fill(0, first, first + 16), 'a.nc'))).rejects.toThrow('damaged');
});

test('readMesh and the page each say what to do with HDF5', async () => {
  const source = sourceOf(hdf5(GRID), 'a.nc');
  expect(() => readMesh(source)).toThrow('readMeshAsync from "flipcert/netcdf"');
  const { remark } = await work('check', [source], {}, () => {});
  expect(remark.words.join('')).toMatch(/flipcert command.*nccopy -k cdf5 a.nc/);
  expect((await work('check', [sourceOf(classic(GRID), 'a.nc')], {}, () => {})).kind).toBe('checked');
});

test('the command and the audit read HDF5, and load h5wasm for nothing else', () => {
  const { run, path, read } = workspace({
    'm/a.nc.gz': gzipSync(hdf5(GRID)),
    'm/weather.nc': classic({ px: GRID.px }),
  });
  const loads = (words) => {
    const folder = words.split(' ')[0];
    expect(run(words, { env: { NODE_V8_COVERAGE: path(folder) } }).status).toBe(0);
    return readdirSync(path(folder)).some((name) => read(`${folder}/${name}`).includes('/h5wasm/'));
  };
  expect([loads('repair m/a.nc.gz -o m/b.nc'), loads('check m/b.nc')]).toEqual([true, false]);
  expect(run('audit m').stdout).toMatch(/2 meshes: 1 failed, 1 passed/);
});

test("Node's build of the library reads HDF5", () => {
  const { path } = workspace({ 'a.nc': hdf5(GRID) });
  const script = `require('flipcert/netcdf').readMeshAsync(require('flipcert/formats').sourceOf(fs.readFileSync(process.argv[1]), 'a.nc')).then((file) => console.log(file.triangles.join()))`;
  expect(execFileSync(process.execPath, ['-e', script, path('a.nc')], { cwd: ROOT, encoding: 'utf8' })).toBe(
    `${ROWS}\n`,
  );
});

test('h5wasm is only in a bundle that asks for it', () => {
  const carries = (entries) => {
    const contents = entries.map((entry) => `export * from '${entry}';`).join('');
    const { metafile } = buildSync({
      stdin: { contents, resolveDir: ROOT },
      bundle: true,
      format: 'esm',
      write: false,
      metafile: true,
    });
    return Object.keys(metafile.inputs).some((name) => name.includes('h5wasm'));
  };
  expect([carries(['flipcert', 'flipcert/formats', 'flipcert/hunt']), carries(['flipcert/netcdf'])]).toEqual([
    false,
    true,
  ]);
  expect(readFileSync(join(ROOT, 'dist/flipcert.html'), 'utf8').includes('H5F_ACC_RDONLY')).toBe(false);
});
