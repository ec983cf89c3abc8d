// The engine says which auxiliary points lie under the mesh. No bug there may drop another point from the claim.
import { expect, test, vi } from 'vitest';
import { coveredAuxiliary } from '../../../certificates/engine/survey/auxiliary.js';
import { check } from '../../../certificates/index.js';
import { KITE } from '../../support/meshes.js';

vi.mock('../../../certificates/engine/survey/auxiliary.js', { spy: true });

/** The last point is under a triangle, and the corner of none. */
const checked = (mesh, auxiliary) =>
  check(
    { ...mesh, format: 'gmsh', coords: [...mesh.coords, 3, 1], auxiliary: Uint32Array.of(auxiliary) },
    { domain: 'outline' },
  );
const CORNER = { coords: [0, 0, 8, 0, 0, 8], triangles: [0, 1, 2] };

test('a point that is not auxiliary stays', () => {
  expect(checked(CORNER, 3).verdict).toBe('delaunay');
  coveredAuxiliary.mockImplementationOnce((_, auxiliary) => new Set(auxiliary.fill(3)));
  expect(checked(CORNER, 0).verdict).toBe('invalid');
});

test('a corner stays', () => {
  coveredAuxiliary.mockReturnValueOnce(new Set([0]));
  expect(() => checked(CORNER, 0)).toThrow(expect.objectContaining({ code: 'internal' }));
});

test('the points stay where they are', () => {
  coveredAuxiliary.mockImplementationOnce(({ coords }) => {
    coords.set([0, 8], 6);
    return new Set([4]);
  });
  expect(checked(KITE, 4).verdict).toBe('not-delaunay');
});
