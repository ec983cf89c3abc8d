// Must compile: other libraries' objects are taken by their own types.
import { Delaunay } from 'd3-delaunay';
import { PlaneGeometry } from 'three';
import { assertDelaunay, check, repair, triangulate } from '../../../certificates/index.js';

const points: [number, number][] = [
  [0, 0],
  [1, 0],
  [0, 1],
];
check(Delaunay.from(points));
assertDelaunay(new PlaneGeometry(), { plane: 'xz' });
repair({ points, triangles: [[0, 1, 2]], constraints: [[0, 1]] });
triangulate({ coords: new Float32Array(9), stride: 3 });
triangulate({ points, holes: [[0.1, 0.1]] }, { domain: 'outline' });
// @ts-expect-error: a mesh needs triangles.
check({ points });
