// A verdict is of the mesh that the user means, or it comes with a warning that names the flag.
import { describe, expect, test } from 'vitest';
import { withMesh } from '../../../certificates/formats/index.js';
import { check, repair, triangulate, verify } from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { readFiles, typed, writtenFiles } from '../../support/files.js';

const obj = (points, faces = '1 2 3,1 3 4') =>
  [...points.map((p) => `v ${p.join(' ')}`), ...faces.split(',').map((face) => `f ${face}`), ''].join('\n');
const KITE = [
  [0, 0],
  [8, 0],
  [8, 8],
  [1, 6.25],
];
const yUp = (height) => obj(KITE.map(([x, z], k) => [x, height(x, z, k), z]));
const read = (name, text, options) => readFiles({ [name]: text }, options);

describe('planes', () => {
  test.each([0, 6e-17, 4.4e-8])('a flat Y-up mesh with a residue of %d is refused', (residue) => {
    const text = yUp((_, z) => residue * z);
    for (const purpose of ['mesh', 'points'])
      expect(() => read('m.obj', text, { purpose })).toThrow(/m.obj: .*edge-on.*plane: "xz"/);
    expect(check(read('m.obj', text, { plane: 'xz' })).counts.illegalEdges).toBe(1);
    expect(read('m.obj', text, { plane: 'xy' }).coords[5]).toBe(8 * residue);
  });

  test('a wall in y and z is refused in a table too', () => {
    const text = `x,y,z\n${KITE.map((p) => `3,${p}\n`).join('')}`;
    expect(() => read('p.csv', text, { purpose: 'points' })).toThrow('plane: "yz"');
  });

  test('a Y-up slope gets a warning, and a Z-up one or a peak in degrees does not', () => {
    expect(
      check(
        read(
          'm.obj',
          yUp((_, z) => z / 10),
        ),
      ).warnings,
    ).toEqual([expect.stringContaining('plane: "xz"')]);
    const slope = obj(KITE.map(([x, y]) => [x, y, y / 10]));
    const peak = obj(KITE.map(([x, y]) => [11 + x / 1e4, 46 + y / 1e4, 900 + 70 * y]));
    for (const text of [slope, peak]) expect(check(read('m.obj', text)).warnings).toBeUndefined();
  });

  test('a bank from Blender gets a warning even if it is steep, and a rough strip when it is triangulated', () => {
    const bank = yUp((_, z) => 1.2 * z);
    expect(read('m.obj', bank).warnings).toBeUndefined();
    expect(read('m.obj', `# Blender 4.2\n${bank}`).warnings.join()).toContain('plane: "xz"');
    const strip = obj([
      [0, 1, 0],
      [50, -1, 0],
      [50, 1, 3],
      [0, -1, 3],
    ]);
    expect(read('m.obj', strip, { purpose: 'points' }).warnings.join()).toContain('plane: "xz"');
  });

  test('a fine Z-up terrain with noisy heights gets no warning', () => {
    const points = Array.from({ length: 900 }, (_, k) => [k % 30, Math.floor(k / 30), (k * k * 0.37) % 6]);
    const { triangles } = triangulate({ points }).mesh;
    const files = writtenFiles(
      typed({ coords: points.flatMap((p) => p.slice(0, 2)), z: points.map((p) => p[2]), triangles }),
      'm.obj',
    );
    expect(readFiles(files).warnings).toBeUndefined();
  });

  test('a mesh that folds in x and y, and not in x and z, is told so first', () => {
    const { run } = workspace({ '-m.obj': yUp((_x, _z, k) => [0, 3, 1, 2][k]) });
    const { stdout, status } = run(['check', '--', '-m.obj']);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^invalid: -m.obj is a triangulation in x and z \(--plane xz\)/);
    expect(run(/^next: flipcert (.*)/m.exec(stdout)[1]).stdout).toMatch(/^not-delaunay/);
  });

  test.each([
    ['xz', (a, b, h) => [a, h, b], 1],
    ['yz', (a, b, h) => [h, a, b], 0],
  ])('a repair in %s keeps the axes, and faces up the third', (plane, arrange, up) => {
    const points = KITE.map(([a, b], k) => arrange(a, b, k));
    const file = read('m.obj', obj(points), { plane });
    const { mesh, certificate } = repair(file);
    const files = writtenFiles(withMesh(file, mesh), 'out.json');
    const written = JSON.parse(Buffer.from(files['out.json']));
    expect(written.points).toEqual(points);
    const [i, j] = [(up + 1) % 3, (up + 2) % 3];
    for (const [a, b, c] of written.triangles.map((corners) => corners.map((p) => points[p])))
      expect((b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i])).toBeGreaterThan(0);
    expect(verify(certificate, readFiles(files, { plane })).ok).toBe(true);
  });

  test('a plane needs a z, and a name', () => {
    expect(() => triangulate({ points: KITE }, { plane: 'xz' })).toThrow('needs a z');
    expect(() => triangulate({ points: KITE }, { plane: 'zx' })).toThrow('must be "xy"');
  });
});

describe('precision', () => {
  const ply = (type) =>
    `ply\nformat ascii 1.0\nelement vertex 4\nproperty ${type} x\nproperty ${type} y\nelement face 2\nproperty list uchar int vertex_indices\nend_header\n0 0\n1.00000001 0\n1 1\n0 0.999999999\n3 0 1 2\n3 0 2 3\n`.replace(
      '1.00000001',
      '0.99999999',
    );

  test('text that declares floats gets a warning if the two readings differ', () => {
    expect(check(read('m.ply', ply('float')))).toMatchObject({
      verdict: 'not-delaunay',
      warnings: [expect.stringMatching(/the verdict is delaunay: float32: true/)],
    });
    expect(check(read('m.ply', ply('double'))).warnings).toBeUndefined();
    expect(check(read('m.ply', ply('float'), { float32: true })).verdict).toBe('delaunay');
    expect(() => read('m.json', '[[1e300, 0]]', { float32: true })).toThrow('too large for');
  });

  test('faults that 32 bits cause at UTM coordinates are put down to them, and others are not', () => {
    const far = Array.from({ length: 200 }, (_, k) => [
      5e5 + ((k * 7.31) % 20),
      6e6 + ((k * k * 0.377) % 20),
    ]);
    const { mesh } = triangulate({ points: far });
    const stl = writtenFiles({ ...mesh, coords: mesh.coords.map(Math.fround) }, 'm.stl', 'stl-binary');
    expect(check(readFiles(stl)).notes.join()).toContain('32-bit floats, here up to 0.5 apart');
    expect(check(read('m.obj', obj(KITE), { float32: true })).notes).toEqual([]);
  });
});

describe('passes that say nothing', () => {
  const files = {
    'm/a.node': `4 2 0 0\n${KITE.map((p, k) => `${k + 1} ${p.join(' ')}\n`).join('')}`,
    'm/a.ele': '2 3 1\n1 1 2 3 0.5\n2 1 3 4 0.25\n',
    'm/b.obj': `${obj(KITE)}l 1 2 3 4 1 3\n`,
  };

  test.each([
    ['m/a.ele', '--no-regions'],
    ['m/b.obj', '--no-lines'],
  ])('%s names %s', (name, flag) => {
    const { run } = workspace(files);
    const warned = { status: 0, stderr: expect.stringContaining(flag) };
    expect(run(`check ${name} --cert c.json`)).toMatchObject(warned);
    expect(run(`verify c.json ${name}`)).toMatchObject(warned);
    expect(run(`repair ${name} -o out.json`)).toMatchObject(warned);
    expect(run(`check ${name} ${flag}`)).toMatchObject({ status: 1, stderr: '' });
  });

  test('an audit shows warnings and notes in each of its outputs', () => {
    const { run, read } = workspace(files);
    const { stdout } = run('audit m --junit a.xml --html a.html', { env: { GITHUB_ACTIONS: 'true' } });
    for (const text of [stdout, read('a.xml'), read('a.html'), run('audit m --json').stdout])
      for (const words of ['--no-lines', 'counts as a constraint']) expect(text).toContain(words);
    expect(stdout).toContain('::warning file=m/b.obj');
  });
});

test.each(['msh', 'msh22'])('the centre of an arc is no missing point, and is written to %s', (to) => {
  const nodes = [[4, 3], ...KITE].map((p, k) => `${10 * k + 10} ${p.join(' ')} 0\n`).join('');
  const text = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5\n${nodes}$EndNodes\n$Elements\n4\n1 15 0 10\n2 15 0 20\n3 2 0 20 30 40\n4 2 0 20 40 50\n$EndElements\n`;
  const file = read('m.msh', text);
  const options = { domain: 'outline', numbering: file.numbering };
  expect(check(file).faults['missing-point']).toBe(1);
  expect(check(read('m.msh', text.replace('15 0 10', '15 0 30')), options).verdict).toBe('invalid');
  expect(check(file, options).findings.map(({ points }) => points)).toEqual([[40, 20, 30, 50]]);
  const { mesh, certificate } = repair(file, options);
  const again = readFiles(writtenFiles(withMesh(file, mesh), 'out.msh', to));
  expect([again.coords, verify(certificate, again, options).ok]).toEqual([file.coords, true]);
});
