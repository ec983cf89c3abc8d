// Ways to spoil a valid mesh, and meshes with holes and constraints.
import fc from 'fast-check';
import { triangulate } from '../../certificates/index.js';
import { planeSets, sweepTriangulation } from './generators.js';
import { rowsOf } from './oracle.js';

const at = (list, n) => n % list.length;
const midpoint = (p, q) => [p[0] / 2 + q[0] / 2, p[1] / 2 + q[1] / 2];

/** Each takes rows of points and triangles, and three arbitrary numbers. */
export const DAMAGE = {
  'drop a triangle': ({ triangles }, i) => triangles.length > 1 && triangles.splice(at(triangles, i), 1),
  'repeat a triangle': ({ triangles }, i) => triangles.push([...triangles[at(triangles, i)]]),
  'rewire a triangle': ({ points, triangles }, i, j, k) =>
    triangles[at(triangles, i)].splice(j % 3, 1, at(points, k)),
  'add a triangle': ({ points, triangles }, ...picks) => triangles.push(picks.map((n) => at(points, n))),
  'move a point': ({ points }, i, j, k) =>
    points.splice(at(points, i), 1, midpoint(points[at(points, j)], points[at(points, k)])),
  'add a point': ({ points }, i, j, k) =>
    points.push(
      k % 2
        ? midpoint(points[at(points, i)], points[at(points, j)])
        : [points[at(points, i)][0], points[at(points, j)][1]],
    ),
  'split an edge on one side': ({ points, triangles }, i, j) => {
    const [t] = triangles.splice(at(triangles, i), 1);
    const [a, b, c] = [0, 1, 2].map((k) => t[(j + k) % 3]);
    const middle = points.push(midpoint(points[a], points[b])) - 1;
    triangles.push([a, middle, c], [middle, b, c]);
  },
  'constrain an edge': ({ triangles, constraints }, i, j) =>
    constraints.push(triangles[at(triangles, i)].toSpliced(j % 3, 1)),
  'constrain two points': ({ points, constraints }, i, j) => constraints.push([at(points, i), at(points, j)]),
};

const pick = fc.nat(999);

/** A valid mesh, Delaunay or not, after one to `most` of the named kinds of damage. */
export function damagedMeshes(kinds = Object.keys(DAMAGE), most = 3, size = 12) {
  const blows = fc.array(fc.tuple(fc.constantFrom(...kinds), pick, pick, pick), {
    minLength: 1,
    maxLength: most,
  });
  return fc.tuple(planeSets(size), fc.boolean(), blows).map(([coords, delaunay, list]) => {
    const triangles = delaunay ? triangulate({ coords }).mesh.triangles : sweepTriangulation(coords);
    const rows = { points: rowsOf(coords, 2), triangles: rowsOf(triangles, 3), constraints: [] };
    for (const [kind, ...picks] of list) DAMAGE[kind](rows, ...picks);
    return {
      coords: rows.points.flat(),
      triangles: rows.triangles.flat(),
      constraints: rows.constraints.flat(),
    };
  });
}
