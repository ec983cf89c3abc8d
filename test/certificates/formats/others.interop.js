// Other programs must open what we write, and we what they write. Needs Debian's python3-meshio and gmsh.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { typed, writtenFiles } from '../../support/files.js';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const DESCRIBE = `
import json, sys, meshio
mesh = meshio.read(sys.argv[1])
cells = lambda kind: [mesh.points[cell].tolist() for block in mesh.cells if block.type == kind for cell in block.data]
tags = [int(tag) for block in mesh.cell_data.get("gmsh:physical", []) for tag in block]
print(json.dumps({"triangles": cells("triangle"), "lines": cells("line"), "tags": tags}))`;

const POINTS = [
  [0, 0, 1],
  [8, 0, 2],
  [8, 8, 3],
  [1, 6.25, 4],
];
const MESH = typed({
  coords: POINTS.flatMap((point) => point.slice(0, 2)),
  z: POINTS.map(([, , z]) => z),
  triangles: [0, 1, 2, 0, 2, 3],
  constraints: [0, 2],
  regions: { of: [0, 1], values: [[7], [9]], names: new Map([[7, 'left bank']]) },
  constraintTags: { of: [0], values: [[3]] },
});

test.each(['obj', 'off', 'ply', 'ply-text', 'stl', 'stl-binary', 'msh', 'msh22', 'vtk'])(
  'meshio opens our %s',
  (to) => {
    const name = `mesh.${to.slice(0, 3)}`;
    const { path } = workspace(writtenFiles(MESH, name, to));
    const read = JSON.parse(execFileSync(PYTHON, ['-c', DESCRIBE, path(name)], { encoding: 'utf8' }));
    expect(read.triangles).toEqual(
      [
        [0, 1, 2],
        [0, 2, 3],
      ].map((t) => t.map((p) => POINTS[p])),
    );
    if (/ply|msh|vtk/.test(to)) expect(read.lines).toEqual([[POINTS[0], POINTS[2]]]);
    if (to.startsWith('msh')) expect(read.tags).toEqual([3, 7, 9]);
  },
);

test('NumPy opens our arrays and tables', () => {
  const { folder } = workspace({ ...writtenFiles(MESH, 'a.npy'), ...writtenFiles(MESH, 'a.txt') });
  const script =
    'import numpy as n; print([n.load("a.npy").tolist(), n.loadtxt("a.txt").tolist(), n.load("a.triangles.npy").tolist()])';
  expect(JSON.parse(execFileSync(PYTHON, ['-c', script], { cwd: folder }))).toEqual([
    POINTS,
    POINTS,
    [
      [0, 1, 2],
      [0, 2, 3],
    ],
  ]);
});

test.each(['msh', 'msh22', 'vtk', 'stl', 'stl-binary'])(
  'Gmsh opens our %s, and we open what it saves',
  (to) => {
    const name = `mesh.${to.slice(0, 3)}`;
    const { folder, run } = workspace(writtenFiles(MESH, name, to));
    execFileSync('gmsh', [name, '-save', '-o', 'saved.msh'], { cwd: folder });
    const { counts } = JSON.parse(run('check saved.msh --json').stdout);
    expect(counts).toMatchObject({ points: 4, triangles: 2, constraints: to.startsWith('stl') ? 0 : 1 });
  },
);

const PLATE = `
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 2, 1}; Rectangle(2) = {2, 0, 0, 1, 1}; Coherence;
Physical Surface("steel", 5) = {1}; Physical Surface("glass", 6) = {2}; Physical Surface("all", 8) = {1, 2};
`;

test.each([['-format', 'msh22'], ['-format', 'msh41'], ['-save_parametric'], ['-part', '2']])(
  'a mesh by Gmsh with %s %s keeps its regions through a repair',
  (...flags) => {
    const { folder, run, read } = workspace({ 'plate.geo': PLATE });
    execFileSync('gmsh', ['plate.geo', '-2', '-o', 'plate.msh', ...flags], { cwd: folder });
    expect(run('repair plate.msh -o out.msh --cert out.flipcert').status).toBe(0);
    expect(run('verify out.flipcert out.msh').status).toBe(0);
    expect(read('out.msh')).toContain('2 6 "glass"');
    const resaved = (name) => {
      execFileSync('gmsh', [name, '-save', '-o', 'saved.msh'], { cwd: folder });
      return JSON.parse(run('check saved.msh --json').stdout).counts.triangles;
    };
    expect(resaved('out.msh')).toBe(resaved('plate.msh'));
  },
);

test('ogr2ogr makes a shapefile of --only-triangles, and opens --findings', () => {
  const { run, folder } = workspace({ 'in.json': MESH, 'kite.json': { ...MESH, constraints: [] } });
  const gdal = (program, ...words) => execFileSync(program, words, { cwd: folder, encoding: 'utf8' });
  run('triangulate in.json --only-triangles -o out.geojson');
  gdal('ogr2ogr', 'out.shp', 'out.geojson');
  expect(gdal('ogrinfo', '-so', '-al', 'out.shp')).toMatch(/Geometry: Polygon\nFeature Count: 2/);
  for (const name of ['f.geojson', 'f.csv']) {
    run(`check kite.json --findings ${name}`);
    expect(gdal('ogrinfo', '-al', name)).toMatch(/kind \(String\) = illegal-edge.*LINESTRING \(8 8,0 0\)/s);
  }
});
