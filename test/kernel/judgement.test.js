// The judgement trusts nothing, not even what the rest of the kernel builds for it: each of its arrays lies here.
import { describe, expect, test } from 'vitest';
import { isPoint, LIMIT } from '../../kernel/invariants.js';
import { judge } from '../../kernel/judgement.js';
import { evidenceFor, fromTriangles } from '../../kernel/present.js';
import { attempt, Refusal } from '../../kernel/refusal.js';
import { placeOf, plainHints } from '../support/hints.js';
import { SQUARE } from '../support/meshes.js';

/** The map, the question and the evidence in one object, with plain arrays. */
function honest({ coords, triangles, constraints = [], region }, given = {}) {
  const hints = { ...plainHints(triangles), ...given };
  const question = { hull: true, corners: triangles, constraints, hasRegion: !!region, region: region ?? [] };
  const darts = fromTriangles(Float64Array.from(coords), triangles, [], hints);
  const all = Object.entries({ ...darts, ...question, ...evidenceFor(darts, question, hints) });
  return Object.fromEntries(all.map(([name, value]) => [name, value.slice ? [...value] : value]));
}

/** A read outside the list fails the test. */
const guarded = (list, name) =>
  new Proxy(list, { get: (_, key) => list[key] ?? expect.unreachable(`${name}[${key}] was read`) });

/** In a lie, an array replaces a list, and an object changes some of its entries or its length. */
function ruling(truth, lie) {
  const told = Object.entries(truth).map(([name, value]) => {
    const change = lie[name];
    if (!Array.isArray(value)) return [name, change ?? value];
    return [name, guarded(Array.isArray(change) ? change : Object.assign([...value], change), name)];
  });
  const all = Object.fromEntries(told);
  const result = attempt(() => judge(all, all, all));
  return result instanceof Refusal ? placeOf(result) : 'accepted';
}

function table(title, truth, rows) {
  describe(title, () => {
    test.each(rows)('%s: %s', (_, expected, lie) => {
      expect(ruling(truth(), lie)).toBe(expected);
    });
  });
}

/** Darts 1 to 6 are the square's, with 3 and 4 on its diagonal; 7 to 10 are outside, and 7 is at point 1. */
const square = () => honest(SQUARE);
const crossed = (x, y) => {
  const { edge } = square();
  return { edge: { [x]: edge[y], [edge[y]]: x, [y]: edge[x], [edge[x]]: y } };
};

table('the map', square, [
  ['no lie', 'accepted', {}],
  ['a dart with no site', 'shape', { site: { length: 10 } }],
  ['too many darts', 'shape', { edge: { length: LIMIT + 1 }, site: { length: LIMIT + 1 } }],
  ['the most darts', 'isMap at dart 1', { edge: { 1: 0, length: LIMIT }, site: { length: LIMIT } }],
  ['nil as a twin', 'isMap at dart 1', { edge: { 0: 1, 1: 0 } }],
  ['a twin past the end', 'isMap at dart 1', { edge: { 1: 11 } }],
  ['darts that are their own twins', 'isMap at dart 3', { edge: { 3: 3, 4: 4 } }],
  ['a site below 0', 'index at dart 2', { site: { 2: -1 } }],
  ['a site past the points', 'index at dart 2', { site: { 2: 4 } }],
  ['fewer than no triangles', 'shape', { triangles: -1, outer: -2 }],
  ['a triangle left uncounted', 'shape', { triangles: 1 }],
  ['the wrong twin for a first dart', 'isWellembedv at dart 2', crossed(1, 2)],
  ['for a second', 'isWellembedv at dart 3', crossed(2, 5)],
  ['for a third', 'isWellembedv at dart 1', crossed(3, 5)],
]);

table('one triangle', () => honest({ coords: [0, 0, 1, 0, 0, 1], triangles: [0, 1, 2] }), [
  ['its outer face called a triangle', 'shape', { triangles: 2, outer: 7 }],
]);

table('the points', square, [
  ['too many', 'shape', { dartOf: { length: LIMIT }, coords: { length: 2 * LIMIT } }],
  ['one with no dart listed', 'shape', { coords: { 8: 1, 9: 2 } }],
  ['a first coordinate that is not finite', 'finite', { coords: { 0: Number.NaN } }],
  ['a last', 'finite', { coords: { 7: Number.POSITIVE_INFINITY } }],
  ['a dart that is not at its point', 'corner at point 1', { dartOf: { 1: 1 } }],
  ['a dart of the outer face', 'corner at point 1', { dartOf: { 1: 7 } }],
]);

/** Point 4 is a copy of point 2. */
const withCopy = () => honest({ ...SQUARE, coords: [...SQUARE.coords, 8, 8] }, { same: [0, 1, 2, 3, 2] });

table('the listed triangles', withCopy, [
  ['one that is clockwise', 'accepted', { corners: [0, 2, 1, 0, 2, 3] }],
  ['one that is clockwise and names a copy', 'accepted', { corners: [0, 1, 2, 0, 3, 4] }],
  ['fewer, so that the rest are filler', 'accepted', { hull: false, corners: [0, 1, 2] }],
  ['one with a corner missing', 'shape', { hull: false, corners: [0, 1, 2, 0, 2] }],
  ['more than the map has', 'shape', { hull: false, corners: [0, 1, 2, 0, 2, 3, 0, 1, 3] }],
  ['another first corner', 'index at entry 0', { corners: { 0: 3 } }],
  ['another second', 'index at entry 3', { corners: [0, 1, 2, 0, 3, 1] }],
  ['another third', 'index at entry 3', { corners: { 5: 1 } }],
  ['a corner past the points', 'index at entry 0', { corners: { 0: 5 } }],
]);

table('the constraints', () => honest({ ...SQUARE, constraints: [0, 1, 1, 2] }, { chains: [0, 1] }), [
  ['no lie', 'accepted', {}],
  ['half of one', 'shape', { constraints: [0, 1, 1] }],
  ['too many', 'shape', { constraints: { length: 2 * LIMIT + 2 } }],
  ['the most', 'index at entry 0', { constraints: { 0: 4, length: 2 * LIMIT } }],
  ['too many links', 'shape', { chains: { length: LIMIT } }],
  ['a start below 0', 'index at entry 2', { constraints: { 2: -1 } }],
  ['an end past the points', 'index at entry 2', { constraints: { 3: 4 } }],
  ['nil as a link', 'index at entry 1', { chains: [1, 0] }],
  ['links that run out', 'index at entry 1', { chains: [1] }],
  ['a link that leaves the line', 'constraint at constraint 1', { chains: [1, 1] }],
]);

test('half a point is none', () => {
  expect([0, 1].map((p) => isPoint(new Float64Array(3), p))).toEqual([true, false]);
});

/** The boundary's ends follow the region's, and are the same. */
const RING = [1, 0, 0, 3, 3, 2, 2, 1];
const PARTNERS = Array.from({ length: 16 }, (_, e) => e ^ 8);

table('the region', () => honest({ ...SQUARE, region: RING }, { partners: PARTNERS }), [
  ['no lie', 'accepted', {}],
  ['half a segment', 'shape', { region: { length: 7 } }],
  ['fewer ends than it has itself', 'shape', { ends: { length: 7 } }],
  ['too many ends', 'shape', { ends: { 0: 2, length: 8 * LIMIT + 1 } }],
  ['the most ends', 'region at entry 0', { ends: { 0: 2, length: 8 * LIMIT } }],
  ['the ends of another region', 'region at entry 7', { region: { 7: 0 } }],
  ['no ends of the boundary', 'region at dart 7', { ends: { length: 8 } }],
  ['the last end missing', 'region at dart 10', { ends: { length: 15 } }],
  ['another start for an edge', 'region at dart 8', { ends: { 10: 1 } }],
  ['another end', 'region at dart 8', { ends: { 11: 1 } }],
  ['ends to spare', 'shape', { ends: { 16: 0, 17: 0 } }],
  ['the last partner missing', 'index at entry 15', { partners: { length: 15 } }],
  ['a partner below 0', 'index at entry 3', { partners: { 3: -1 } }],
]);

/** Its first inner edge, at dart 4, is legal, and its second, at darts 6 and 7, is not. */
const FAN = { coords: [0, 0, 4, -4, 8, -4, 20, 0, 10, 1], triangles: [0, 1, 2, 0, 2, 3, 0, 3, 4] };
const LEFT = 'no_dart_illegal at dart 7';

table('the inner edges', () => honest(FAN), [
  ['no lie', LEFT, {}],
  ['a list that stops short', 'shape', { inner: [4] }],
  ['a legal edge listed twice', 'index at entry 1', { inner: [4, 4] }],
  ['a legal edge listed from both its darts', 'index at entry 0', { inner: [3, 4] }],
  ['a boundary edge in place of the illegal one', 'index at entry 1', { inner: [4, 8] }],
  ['an outer dart in place of the illegal one', 'index at entry 1', { inner: [4, 10] }],
]);

table('the links', () => honest({ ...FAN, constraints: [0, 1] }, { chains: [0, 6] }), [
  ['an edge with its own constraint', 'accepted', { constraints: [0, 1, 0, 3] }],
  ['with a spare link', LEFT, {}],
  ['with the link of another edge', LEFT, { linkOf: { 6: 1, 7: 1 } }],
  ['past the end of the list', LEFT, { linkOf: { length: 7 } }],
]);

test('a mesh with no constraints is spared the list of links', () => {
  expect(square().linkOf).toEqual([]);
});
