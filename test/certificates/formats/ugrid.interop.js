// Python's netCDF4 must open the UGRID that we write, and we must read what it writes. Needs Debian's python3-netcdf4.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { sourceOf } from '../../../certificates/formats/index.js';
import { readMeshAsync } from '../../../certificates/formats/ugrid/index.js';
import { workspace } from '../../support/command.js';
import { typed, writtenFiles } from '../../support/files.js';

const python = (script, ...words) =>
  execFileSync(
    process.env.PYTHON ?? '/usr/bin/python3',
    ['-c', `import json, sys, netCDF4\n${script}`, ...words],
    { encoding: 'utf8' },
  );

const DESCRIBE = `
file = netCDF4.Dataset(sys.argv[1])
[mesh] = file.get_variables_by_attributes(cf_role='mesh_topology')
x, y = (file[name] for name in mesh.node_coordinates.split())
tables = [file[mesh.face_node_connectivity], file[mesh.edge_node_connectivity]]
print(json.dumps([x.units, int(file[x.grid_mapping].epsg), *(v[:].tolist() for v in (x, y, file['mesh2d_node_z'])), *((v[:] - v.start_index).tolist() for v in tables)]))
`;

test('netCDF4 finds the same nodes and faces, and each edge once', () => {
  const mesh = typed({
    coords: [0, 0, 8, 0, 8, 8, 0.1, 6.25, 16, 0, 16, 8],
    z: [1, 2, 3, 4, 5, -6],
    triangles: [0, 1, 2, 0, 2, 3],
    otherFaces: { corners: Uint32Array.of(1, 4, 5, 2), ends: Uint32Array.of(4), numbers: Float64Array.of(2) },
    numbering: { points: 1, triangles: [1, 3] },
    sphere: true,
    crs: { title: 'EPSG:4326', epsg: 4326 },
  });
  const { path } = workspace(writtenFiles(mesh, 'a.nc'));
  const [unit, epsg, x, y, z, faces, edges] = JSON.parse(python(DESCRIBE, path('a.nc')));
  expect([unit, epsg, x.flatMap((one, p) => [one, y[p]]), z]).toEqual([
    'degrees_east',
    4326,
    [...mesh.coords],
    [...mesh.z],
  ]);
  expect(faces).toEqual([
    [0, 1, 2, null],
    [1, 4, 5, 2],
    [0, 2, 3, null],
  ]);
  expect(edges.map((edge) => edge.join('')).join(' ')).toBe('01 02 03 12 14 23 25 45');
});

const MAKE = `
path, kind, index = sys.argv[1:]
file = netCDF4.Dataset(path, 'w', format=kind)
for name, length in ('node', 6), ('cell', None), ('corner', 5): file.createDimension(name, length)
file.createVariable('mesh', 'i4').setncatts(dict(cf_role='mesh_topology', node_coordinates='x y', face_node_connectivity='faces'))
file.createVariable('x', 'f4', 'node', zlib=True)[:] = [0, 8, 8, 1, 16, 16]
y = file.createVariable('y', 'i2', 'node')
y.scale_factor = 0.25
y[:] = [0, 0, 8, 6.25, 0, 8]
file.createVariable('wet', 'i1', 'cell')[:] = [1, 1, 1]
faces = file.createVariable('faces', index, ('cell', 'corner'))
for f, row in enumerate([[0, 1, 2], [1, 4, 5, 2], [0, 2, 3]]): faces[f, :len(row)] = row
file.close()
`;

test.each([
  ['NETCDF3_CLASSIC', 'i2'],
  ['NETCDF3_64BIT_OFFSET', 'f4'],
  ['NETCDF3_64BIT_DATA', 'i8'],
  ['NETCDF4_CLASSIC', 'i4'],
  ['NETCDF4', 'u4'],
  ['NETCDF4', 'i8'],
  ['NETCDF4', 'u8'],
])('%s is read, with faces of %s in records, padded by default', async (kind, type) => {
  const { path, read } = workspace();
  python(MAKE, path('a.nc'), kind, type);
  const { coords, triangles, otherFaces, extras } = await readMeshAsync(sourceOf(read('a.nc', null), 'a.nc'));
  expect([[...coords], [...triangles], [...otherFaces.corners], extras]).toEqual([
    [0, 0, 8, 0, 8, 8, 1, 6.25, 16, 0, 16, 8],
    [0, 1, 2, 0, 2, 3],
    [1, 4, 5, 2],
    ['1 variable ("wet")'],
  ]);
});
