// The command that runs the paper's algorithm.
import { expect, test } from 'vitest';
import { starter, toNotation } from '../../../spec/index.js';
import { workspace } from '../../support/command.js';
import { meshOf, SQUARE } from '../../support/meshes.js';
import { OUTER_TRIANGLE, reference } from '../../support/terms.js';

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
    /^From delaunayflip Require Import TRIANG04 TRIANG05\.\n\nDefinition start : fmap.*I m 6 0 \(0, 1 \/ 2\)%R.*L m zero 1 4.*Definition result/ms,
  );
});

const asCoq = (term) => workspace({ 'term.json': JSON.stringify(term) }).run('trace term.json --coq').stdout;

test('--coq gives each flip in order, and states that the last gives the result', () => {
  const source = asCoq(map);
  expect(
    [...source.matchAll(/^Definition (\w+) : fmap := Flip (\w+) (\d+)%nat\.$/gm)].map((line) =>
      line.slice(1),
    ),
  ).toEqual(
    flips.map((dart, k) => [`after_flip_${k + 1}`, k === 0 ? 'start' : `after_flip_${k}`, String(dart)]),
  );
  expect(source).toContain(`Prop := after_flip_${flips.length} = result.`);
});

test('--coq has a proof only where the authors can compute it', () => {
  const inside = [
    [4, 1],
    [2, 5],
    [20, 3],
    [9, 9],
  ];
  const [six, seven] = [3, 4].map((count) => toNotation(starter(OUTER_TRIANGLE, inside.slice(0, count))));
  const far = (x) => (x === 2 ? 4_000_000 : x);
  const renamed = six.map(([tag, a, b, c]) => (tag === 'I' ? [tag, far(a), b, c] : [tag, a, far(b), far(c)]));
  expect(asCoq(six)).toMatch(/\*\)\nTheorem flips_take_start_to_result.*Qed\.\n$/s);
  expect(asCoq(seven)).toMatch(/This map has 7 points, so that is stated and not proved.*Qed\. \*\)\n$/s);
  expect(asCoq(renamed)).toMatch(/This map has darts above 100.*Qed\. \*\)\n$/s);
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
