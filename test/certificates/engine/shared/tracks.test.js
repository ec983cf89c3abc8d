// Segments that meet at hubs or lie on each other: what they cost, counted in searches, and their limit.
import { describe, expect, test, vi } from 'vitest';
import { SegmentInserter } from '../../../../certificates/engine/segments/inserter.js';
import { Tracks } from '../../../../certificates/engine/shared/tracks.js';
import { check, triangulate } from '../../../../certificates/index.js';
import { DRAWINGS, nested, optionsFor } from '../../../bench/constrained.js';
import { judge } from '../../../support/oracle.js';

/** Points 0 to count - 1 in a row, each joined to the next. */
function track(count, degree = 2) {
  const coords = Float64Array.from({ length: 2 * count }, (_, k) => (k % 2 === 0 ? k / 2 : 0));
  const search = vi.fn((here, goal) => tracks.leaving(goal > here ? here + 1 : here, here));
  const tracks = new Tracks(coords, { degree: () => degree, search }, 0);
  for (let p = 1; p < count; p++) tracks.addEdge(p - 1, p);
  const stops = (from, to) => {
    const before = tracks.length;
    expect(tracks.follow(from, to)).toBe(true);
    return Array.from(tracks.links().subarray(before), (link) => tracks.tip(link));
  };
  return { search, stops };
}

describe('tracks', () => {
  test('a known stretch takes one search, in either direction, and ends at its goal', () => {
    const { search, stops } = track(8);
    expect(stops(0, 7)).toEqual([1, 2, 3, 4, 5, 6, 7]);
    search.mockClear();
    expect(stops(2, 5)).toEqual([3, 4, 5]);
    expect(stops(6, 1)).toEqual([5, 4, 3, 2, 1]);
    expect(stops(3, 3)).toEqual([]);
    expect(search).toHaveBeenCalledTimes(2);
  });

  test('the way between two hubs is searched for once', () => {
    const { search, stops } = track(2, 1000);
    for (let copy = 0; copy < 5; copy++) expect(stops(0, 1)).toEqual([1]);
    expect(search).toHaveBeenCalledTimes(1);
  });

  test('a point that becomes a hub is not circled for each spoke', () => {
    const force = vi.spyOn(SegmentInserter.prototype, 'force');
    triangulate(DRAWINGS['constraints from one hub'](2000));
    const starts = force.mock.calls.map(([from]) => from);
    force.mockRestore();
    // The other few are edges already.
    expect(starts.length).toBe(1992);
    expect(starts.filter((p) => p === 0).length).toBeLessThan(20);
  });

  test('a constraint is missing if it ends inside an edge of a longer one', () => {
    const mesh = { coords: [0, 0, 2, 0, 4, 0, 2, 2, 3, 0], triangles: [0, 1, 3, 1, 2, 3] };
    expect(check({ ...mesh, constraints: [0, 2, 0, 4] }).faults['missing-constraint']).toBeGreaterThan(0);
  });

  test.each(Object.entries({ ...DRAWINGS, nested }))('%s', (_, make) => {
    const drawing = make(96);
    const options = optionsFor(drawing);
    const { mesh } = triangulate(drawing, options);
    expect(judge(mesh, options.domain).verdict).toBe('delaunay');
    expect(check(mesh, options).verdict).toBe('delaunay');
  });

  test('nested constraints past the limit are refused', () => {
    const drawing = nested(7200);
    const { triangles } = triangulate({ coords: drawing.coords }).mesh;
    const refusal = expect.objectContaining({
      code: 'limit',
      message: expect.stringContaining('25,000,000'),
    });
    expect(() => triangulate(drawing)).toThrow(refusal);
    expect(() => check({ ...drawing, triangles })).toThrow(refusal);
  });
});
