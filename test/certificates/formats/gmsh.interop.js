// We must read the MSH that Gmsh and meshio write, and they what we rewrite. Needs Debian's gmsh and python3-meshio.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { plain, readFiles, repairedFile } from '../../support/files.js';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const run = (cwd, program, ...words) =>
  execFileSync(program, words, { cwd, encoding: 'utf8', stdio: 'pipe' });
const read = (bytes) => readFiles({ 'a.msh': bytes });

/** A sheared grid with some long diagonals, which are illegal. */
const MODEL = `
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1.5, 1, 0}; Point(4) = {0.5, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {1, 4};
Curve Loop(1) = {1, 2, -3, -4}; Plane Surface(1) = {1};
Transfinite Curve {1:4} = 9; Transfinite Surface {1} Alternate;
Periodic Curve {3} = {1} Translate {0.5, 1, 0};
Physical Curve("shore") = {1, 2}; Physical Surface("water") = {1}; Physical Surface("all") = {1};
`;

const shapes = ({ coords, triangles }) =>
  Array.from({ length: triangles.length / 3 }, (_, t) =>
    Array.from(
      triangles.subarray(3 * t, 3 * t + 3),
      (p) => `${coords[2 * p].toFixed(9)} ${coords[2 * p + 1].toFixed(9)}`,
    )
      .sort()
      .join(),
  ).sort();

test.each(['msh22', 'msh41'].flatMap((format) => [[], ['-part', '3']].map((flags) => [format, flags])))(
  "Gmsh's %s %j is one mesh as text and as binary, and Gmsh opens both repairs",
  (format, flags) => {
    const space = workspace({ 'a.geo': MODEL });
    const files = [[], ['-bin']].map((binary) => {
      run(space.folder, 'gmsh', '-2', 'a.geo', '-format', format, ...flags, ...binary, '-o', 'a.msh');
      const before = space.read('a.msh', null);
      const { bytes, flips, keepsInput } = repairedFile('a.msh', before);
      expect([flips > 0, keepsInput]).toEqual([true, true]);
      space.write('b.msh', bytes);
      run(space.folder, 'gmsh', 'b.msh', '-save', '-format', format, '-o', 'c.msh');
      // Gmsh takes each copy in version 2.2 for an element of its own, so a copy left unchanged would show here.
      expect(new Set(shapes(read(space.read('c.msh', null))))).toEqual(new Set(shapes(read(bytes))));
      return read(before);
    });
    for (const key of ['triangles', 'constraints', 'regions', 'constraintTags', 'numbering', 'extras'])
      expect(files[1][key]).toEqual(files[0][key]);
  },
);

const WRITE = `
import sys, meshio, numpy
points = [[0, 0, 0], [4, -1, 0], [8, 0, 0], [4, 1.5, 0]]
mesh = meshio.Mesh(points, [("triangle", [[0, 1, 2], [0, 2, 3]])], point_data={"depth": numpy.array([1.5, 2, 3, 4])})
if numpy.__version__ >= "2": numpy.set_printoptions(legacy="1.25")
meshio.write("a.msh", mesh, sys.argv[1], binary=sys.argv[2] == "true")`;
const DESCRIBE = `
import json, meshio
mesh = meshio.read("b.msh", "gmsh")
print(json.dumps([mesh.cells[0].data.ravel().tolist(), mesh.point_data["depth"].tolist()]))`;

test.each(['gmsh22', 'gmsh'].flatMap((format) => [true, false].map((binary) => [format, binary])))(
  "meshio's %s, binary %s, keeps its point data for meshio and for Gmsh",
  (format, binary) => {
    const space = workspace({
      'view.geo': 'Merge "b.msh";\nPrintf("range %g %g", View[0].Min, View[0].Max);\n',
    });
    run(space.folder, PYTHON, '-c', WRITE, format, `${binary}`);
    const { bytes, flips } = repairedFile('a.msh', space.read('a.msh', null));
    expect(flips).toBe(1);
    space.write('b.msh', bytes);
    expect(JSON.parse(run(space.folder, PYTHON, '-c', DESCRIBE))).toEqual([
      plain(read(bytes)).triangles,
      [1.5, 2, 3, 4],
    ]);
    expect(run(space.folder, 'gmsh', 'view.geo', '-')).toContain('range 1.5 4');
  },
);

/** Half a disc, whose arcs have a centre, on a thin sloping layer. */
const DEVICE = `
Point(1) = {0, 0, 0, 3}; Point(2) = {8, 2, 0, 3}; Point(3) = {4, 1, 0, 3}; Point(4) = {3, 5, 0, 3}; Point(5) = {5, 0.9, 0, 3};
Line(1) = {1, 2}; Circle(2) = {2, 3, 4}; Circle(3) = {4, 3, 1}; Line(4) = {1, 5}; Line(5) = {5, 2};
Transfinite Curve {1} = 4; Curve Loop(1) = {1, 2, 3}; Plane Surface(1) = {1}; Curve Loop(2) = {4, 5, -1}; Plane Surface(2) = {2};
Physical Point("centre") = {3}; Physical Curve("gate") = {1, 4}; Physical Surface("silicon") = {1}; Physical Surface("oxide") = {2};
`;

test.each(['msh22', 'msh41'].flatMap((format) => [[], ['-bin']].map((flags) => [format, flags])))(
  "Gmsh's %s %j is made conforming, and opens again with its groups",
  (format, flags) => {
    const space = workspace({ 'a.geo': DEVICE });
    run(space.folder, 'gmsh', '-2', 'a.geo', '-format', format, ...flags, '-o', 'a.msh');
    const asked = '--domain outline --require conforming';
    const { status, stderr } = space.run(`repair a.msh ${asked} --split -o b.msh`);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining('afresh')]);
    run(space.folder, 'gmsh', 'b.msh', '-save', '-format', format, '-bin', '-o', 'c.msh');
    const [given, made, saved] = ['a', 'b', 'c'].map((name) => read(space.read(`${name}.msh`, null)));
    expect(made.constraintTags.of.length).toBeGreaterThan(given.constraintTags.of.length);
    expect(shapes(saved)).toEqual(shapes(made));
    expect([saved.regions.names, saved.constraintTags.names]).toEqual([
      given.regions.names,
      given.constraintTags.names,
    ]);
    expect(space.run(`check c.msh ${asked}`).status).toBe(0);
    const count = 'import meshio; print(len(meshio.read("b.msh", "gmsh").cells_dict["triangle"]))';
    expect(Number(run(space.folder, PYTHON, '-c', count))).toBe(made.triangles.length / 3);
  },
);
