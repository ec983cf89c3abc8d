// meshio and Gmsh must open the Medit and AVS files that we rewrite. Needs Debian's python3-meshio and gmsh.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { plain, readFiles, repairedFile } from '../../support/files.js';
import { LAYER } from './samples/avs.js';
import { PLATE } from './samples/medit.js';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const DESCRIBE = `
import json, sys, meshio
mesh = meshio.read(sys.argv[1], sys.argv[2])
print(json.dumps([mesh.cells_dict["triangle"].ravel().tolist(), mesh.point_data[sys.argv[3]].tolist()]))`;

// meshio fails on any file that has both cell data and several kinds of cell.
const NODE_DATA_ONLY = LAYER.replace('1    1    0', '1    0    0').replace(/00001 {2}1\nflux.*/s, '');

test.each([
  ['medit', 'a.mesh', PLATE, 'medit:ref', [11, 12, 13, 14, 15, 16]],
  ['avsucd', 'a.avs', NODE_DATA_ONLY, 'head', [0.5, 1.5, 2.5, 3.5]],
])('meshio opens a repaired %s file, with its point data', (format, name, before, array, values) => {
  const { text, flips } = repairedFile(name, before);
  const { path } = workspace({ [name]: text });
  expect(flips).toBe(1);
  expect(JSON.parse(execFileSync(PYTHON, ['-c', DESCRIBE, path(name), format, array]))).toEqual([
    plain(readFiles({ [name]: text })).triangles,
    values,
  ]);
});

test('Gmsh opens a repaired Medit file, and we open what it saves', () => {
  const { folder, run } = workspace({ 'a.mesh': repairedFile('a.mesh', PLATE).text });
  execFileSync('gmsh', ['a.mesh', '-save', '-o', 'saved.mesh'], { cwd: folder });
  expect(JSON.parse(run('check saved.mesh --json').stdout)).toMatchObject({
    verdict: 'delaunay',
    counts: { points: 6, triangles: 4, constraints: 2 },
  });
});
