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

test.each([
  ['vtk', 'fmt_version="4.2", binary=True'],
  ['vtk', 'binary=True'],
  ['vtk', 'binary=False'],
  ['vtu', 'binary=False'],
  ['vtu', 'compression=None'],
  ['vtu', 'compression="zlib"'],
])("meshio's %s with %s opens with its data after points are added", (format, options) => {
  const { folder, run } = workspace();
  python(
    `points = numpy.array([[0, 0, 0], [9, 3, 0], [7, 8, 0], [1, 5, 0], [5, 0.5, 0]], "f4")
meshio.${format}.write("a.${format}", meshio.Mesh(points, [("line", [[0, 1]]), ("triangle", [[0, 1, 2], [0, 2, 3], [0, 4, 1]])],
  point_data={"place": points.astype(float), "wall": [4] * 5}, cell_data={"MaterialIDs": [[7], [1, 1, 2]]}), ${options})`,
    folder,
  );
  const flags = '--domain outline --require conforming --region-array MaterialIDs';
  expect(run(`repair a.${format} ${flags} --split -o o.${format}`).status).toBe(0);
  expect(run(`check o.${format} ${flags}`).status).toBe(0);
  const script = `
mesh = meshio.read("o.${format}")
tags, (a, b, c), (p, q) = mesh.cell_data_dict["MaterialIDs"], *(mesh.points[mesh.cells_dict[k].T] for k in ("triangle", "line"))
areas = numpy.cross(b - a, c - a)[:, 2] / 2
print(json.dumps([len(p) > 1, bool(numpy.allclose(mesh.point_data["place"], mesh.points)),
  numpy.unique(mesh.point_data["wall"]).tolist(), numpy.unique(tags["line"]).tolist(),
  round((numpy.linalg.norm(q - p, axis=1).sum()) ** 2, 9), [round(areas[tags["triangle"].ravel() == k].sum(), 9) for k in (1, 2)]]))`;
  expect(JSON.parse(python(script, folder))).toEqual([true, true, [4], [7], 90, [39, 5.25]]);
});
