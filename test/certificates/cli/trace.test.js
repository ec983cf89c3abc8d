// The command that runs the paper's algorithm.
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { meshOf, SQUARE } from '../../support/meshes.js';
import { reference } from '../../support/terms.js';

const { map, flips, mes, result } = reference('delaunay')[7];
const TRIANGLE = meshOf(
  [
    [0, 0],
    [4, 0],
    [0, 0.5],
  ],
  [[0, 2, 1]],
);

test('a term is traced as the reference has it', () => {
  const { run } = workspace({ 'term.json': JSON.stringify(map) });
  expect(JSON.parse(run('trace term.json --json').stdout)).toEqual({ flips, mes: mes.map(String), result });
  const lines = run('trace term.json').stdout.trimEnd().split('\n');
  expect(lines).toHaveLength(flips.length + 2);
  expect(lines[1]).toMatch(new RegExp(`^flip 1: dart ${flips[0]}, from .* mes ${mes[1]}$`));
});

test('a mesh with a triangle for a hull becomes a term, with exact fractions', () => {
  const { run } = workspace({ 'mesh.json': TRIANGLE });
  expect(JSON.parse(run('trace mesh.json --json').stdout).mes).toEqual(['97.5']);
  expect(run('trace mesh.json --coq').stdout).toMatch(
    /^Definition start : fmap.*I m 6 0 \(0, 1 \/ 2\)%R.*L m zero 1 4.*Definition result/s,
  );
});

test.each([
  [map.slice(0, -1), 1, /inv_Triangulation fails: is\w+ at dart \d+/],
  [[...map, map[0]], 1, /inv_hmap fails: step 83, .* breaks prec_I/],
  [
    map.map((step) => (step[0] === 'I' ? ['I', step[1], step[3], step[2]] : step)),
    1,
    /isWellembed fails: isWellembedf/,
  ],
  [
    [
      ['I', 1, 0, 0],
      ['L', 2, 1, 1],
    ],
    2,
    /\[1\] is a list of 4: expected a step/,
  ],
  [SQUARE, 1, /the outer face has 4 darts/],
])('a bad start is refused: %#', (content, status, message) => {
  const { run } = workspace({ 'bad.json': Array.isArray(content) ? JSON.stringify(content) : content });
  expect(run('trace bad.json')).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
