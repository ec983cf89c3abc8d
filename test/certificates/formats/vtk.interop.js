// We read the VTK and VTU that meshio writes, and it opens what we write and rewrite. Needs Debian's python3-meshio.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { readFiles, repairedFile, writtenFiles } from '../../support/files.js';
import { legacy, POINTS, TRIANGLES } from './samples/vtk.js';

const python = (script, cwd) =>
  execFileSync(process.env.PYTHON ?? '/usr/bin/python3', ['-c', `import json, meshio, numpy\n${script}`], {
    cwd,
    stdio: 'pipe',
  });
const MATERIALS = { regionArray: 'MaterialIDs' };

function opened(name, bytes) {
  const script = `
mesh = meshio.read("${name}")
print(json.dumps({
  "points": mesh.points.ravel().tolist(),
  "triangles": mesh.cells_dict["triangle"].ravel().tolist(),
  "materials": mesh.cell_data_dict["MaterialIDs"]["triangle"].ravel().tolist(),
  **{name: values.ravel().tolist() for name, values in mesh.point_data.items()}}))`;
  return JSON.parse(python(script, workspace({ [name]: bytes }).folder));
}

test.each([
  ['vtk', 'fmt_version="4.2", binary=True'],
  ['vtk', 'fmt_version="4.2", binary=False'],
  ['vtk', 'binary=True'],
  ['vtk', 'binary=False'],
  ['vtu', 'binary=False'],
  ['vtu', 'compression=None'],
  ['vtu', 'compression="zlib"'],
  ['vtu', 'header_type="UInt64"'],
])("meshio's %s with %s is read, and opens again after a repair", (format, options) => {
  const name = `mesh.${format}`;
  const { folder, path } = workspace();
  python(
    `mesh = meshio.Mesh(numpy.reshape([${POINTS}], (-1, 3)).astype(float), [("triangle", numpy.reshape([${TRIANGLES}], (-1, 3)))],
  point_data={"depth": numpy.arange(7) / 8}, cell_data={"MaterialIDs": [numpy.array([1, 2, 3, 3])]})
meshio.${format}.write("${name}", mesh, ${options})`,
    folder,
  );
  const { bytes, flips } = repairedFile(name, readFileSync(path(name)), MATERIALS);
  expect(flips).toBe(1);
  expect(opened(name, bytes)).toEqual({
    points: POINTS,
    triangles: [...readFiles({ [name]: bytes }).triangles],
    materials: [1, 2, 3, 3],
    depth: [0, 1, 2, 3, 4, 5, 6].map((k) => k / 8),
  });
});

test('meshio opens our VTU, with its regions', () => {
  const files = writtenFiles(readFiles({ 'a.vtk': legacy() }, MATERIALS), 'a.vtu');
  expect(opened('a.vtu', files['a.vtu'])).toEqual({
    points: POINTS,
    triangles: TRIANGLES,
    materials: [1, 2, 3, 3],
  });
});
