// A survey of a mesh in degrees, for what needs only to know which triangles are neighbours.
import type { Provenance, TypedMesh } from '../../base/mesh.js';
import { turnOnSphere, unitVectors } from '../../base/sphere.js';
import { type Survey, survey } from './survey.js';

/** In the plane, a triangle across the date line seems to turn the other way. */
export function surveyOn({ sphere, plane }: Provenance, mesh: TypedMesh): Survey {
  if (!sphere || plane !== undefined) return survey(mesh);
  const vectors = unitVectors(mesh.coords);
  const coords = mesh.coords.map((value, i, all) => {
    if (i % 2 === 1) return value;
    return Math.abs(all[i + 1]) === 90 ? 0 : value - 360 * Math.round(value / 360);
  });
  return survey({ ...mesh, coords }, (_, a, b, c) => turnOnSphere(vectors, a, b, c));
}
