// One question is asked in one way, by the library and the command, and by the line that the command suggests next.
import { describe, expect, test } from 'vitest';
import { OPTIONS } from '../../../certificates/base/option-table.js';
import { optionNames, wordsOf } from '../../../certificates/base/question.js';
import { readMesh, sourceOf } from '../../../certificates/formats/index.js';
import { check, repair, triangulate, verify } from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { KITE, NOTCH, STAR } from '../../support/meshes.js';

const OBTUSE = { coords: [0, 0, 10, 0, 5, 1, 5, 8], triangles: [0, 1, 2, 1, 3, 2, 3, 0, 2] };
const caught = (action) => {
  try {
    action();
  } catch (error) {
    return error;
  }
};

describe('options', () => {
  test.each([
    [{ requires: 'conforming' }, 'require'],
    [{ agianst: KITE }, 'against'],
    [{ Domain: 'outline' }, 'domain'],
    [{ max_findings: 3 }, 'maxFindings'],
    [{ tolerence: 0.1 }, 'tolerance'],
  ])('%j is a near miss', (options, meant) => {
    expect(caught(() => check(KITE, options))).toMatchObject({
      code: 'input',
      remark: { code: 'misspelt-option', particulars: { meant } },
    });
  });

  test('each function knows its own', () => {
    expect(() => repair(KITE, { rebuilt: true })).toThrow('"rebuild"');
    expect(() => triangulate(KITE, { fills: 'hull' })).toThrow('"fill"');
    expect(() => verify({}, KITE, { domian: 'hull' })).toThrow('"domain"');
    expect(() => readMesh(sourceOf('[[0, 0]]', 'a.json'), { column: ['x'] })).toThrow('"columns"');
  });

  test('other members are ignored', () => {
    expect(check(KITE, { name: 'kite', signal: null, verbose: true, id: 7 }).verdict).toBe('not-delaunay');
  });

  test.each(optionNames(({ type }) => type.choices !== undefined))(
    'each value of %s survives its word',
    (name) => {
      const { type } = OPTIONS[name];
      for (const value of type.choices.values()) expect(type.read(wordsOf(name, value)[1])).toBe(value);
    },
  );

  test('a command lists only the flags that do something for it, and parses those that were released', () => {
    const { run } = workspace({ 'kite.json': KITE });
    expect(run('triangulate --help').stdout).not.toContain('--tolerance');
    expect(run('triangulate kite.json -o a.json --tolerance 1 --no-regions --max-findings 2').status).toBe(0);
  });
});

describe('remarks', () => {
  test('the library and the command are each told in their own words', () => {
    const { remarks, notes } = check(NOTCH);
    expect(remarks).toContainEqual(
      expect.objectContaining({
        code: 'gaps-may-be-meant',
        settledBy: [{ option: 'domain', value: 'outline' }],
      }),
    );
    expect(notes.join()).toContain('domain: "outline"');
    const printed = JSON.parse(workspace({ 'a.json': NOTCH }).run('check a.json --json').stdout);
    expect(printed.notes.join()).toContain('--domain outline');
  });

  test('an error names what would settle it', () => {
    const { message, remark } = caught(() => repair(STAR));
    expect([message, remark.settledBy]).toEqual([
      expect.stringContaining('rebuild: true'),
      [{ option: 'rebuild', value: true }],
    ]);
  });
});

describe('a requirement', () => {
  test("the library's repair holds its result to it", () => {
    const { report } = repair(OBTUSE, { require: 'conforming' });
    expect(report).toMatchObject({ verdict: 'delaunay', passes: false, faults: { 'encroached-edge': 3 } });
    expect(repair(OBTUSE, { require: 'valid' }).report.passes).toBe(true);
  });

  test('the findings of a repair include those that it leaves', () => {
    const { run, read } = workspace({ 'a.json': OBTUSE });
    expect(run('repair a.json -o b.json --require conforming --findings f.csv').status).toBe(1);
    expect(read('f.csv').match(/encroached-edge/g)).toHaveLength(3);
  });
});

// `run` follows each of these lines, and fails unless it keeps the question.
test.each([
  'check kite.json --require conforming --float32',
  'check notch.json --require conforming --no-lines --tolerance 1e-9',
  'check kite.csv --triangles t.csv --columns b,a --index-base 1',
  'check notch.json --against kite.obj --no-lines --domain hull',
  'repair kite.obj -o b.obj --no-lines --cert b.flipcert',
])('%s suggests the same question', (words) => {
  const { run } = workspace({
    'kite.json': KITE,
    'notch.json': NOTCH,
    'kite.csv': 'a,b\n0,0\n8,0\n8,8\n1,6.25\n',
    't.csv': '1,2,3\n1,3,4\n',
    'kite.obj': 'v 0 0 0\nv 8 0 0\nv 8 8 0\nv 1 6.25 0\nf 1 2 3\nf 1 3 4\nl 1 3\n',
  });
  expect(run(words).stdout).toMatch(/^next: flipcert/m);
});

test("a finding labels the input's numbers among the mesh's", () => {
  const mesh = { coords: [0, 0, 9, 0, 1, 1], triangles: [0, 1, 2] };
  const gap = check(mesh, { against: { coords: [0, 0, 9, 0, 0, 9] } }).findings.find(
    ({ kind }) => kind === 'gap',
  );
  expect(gap.fromInput.map((k) => gap.coordinates[k])).toEqual([[0, 9]]);
  expect(gap.message).toContain('input:2');
});
