// What readers and writers share about faces of four or more corners.
import { cornersOfFace, type Faces } from '../../base/faces.js';
import { batched, type Chunks } from '../../bytes/chunks.js';
import { cornersOf, windingOf } from '../../engine/segments/rings.js';
import { TagsBuilder } from './builder.js';
import type { MeshData, Tags } from './mesh-file.js';

/** The triangles' numbers, in a file that counts all its faces in one run from `first`. */
export function triangleNumbers({ triangles, otherFaces }: MeshData, first: number): Float64Array | number {
  if (otherFaces === undefined) return first;
  let skipped = 0;
  return new Float64Array(triangles.length / 3).map((_, t) => {
    while (otherFaces.numbers[skipped] === first + t + skipped) skipped++;
    return first + t + skipped;
  });
}

export function otherFaceCount({ otherFaces }: MeshData): number {
  return otherFaces?.ends.length ?? 0;
}

export function mostCorners({ otherFaces }: MeshData): number {
  return otherFaces?.ends.reduce((most, end, f, ends) => Math.max(most, end - (ends[f - 1] ?? 0)), 3) ?? 3;
}

export function otherFaceTexts(mesh: MeshData, text: (corners: number[], f: number) => string): Chunks {
  return batched(otherFaceCount(mesh), (f) => text([...cornersOfFace(mesh.otherFaces as Faces, f)], f));
}

/** Of all faces. These are written, and counted here, with the triangles first. */
export function faceCount(mesh: MeshData): number {
  return mesh.triangles.length / 3 + otherFaceCount(mesh);
}

export function faceAt({ triangles, otherFaces }: MeshData, k: number): Uint32Array {
  const f = k - triangles.length / 3;
  return f < 0 ? triangles.subarray(3 * k, 3 * k + 3) : cornersOfFace(otherFaces as Faces, f);
}

/** With its first corner again at the end. */
export function ringAt(mesh: MeshData, k: number): number[] {
  const corners = faceAt(mesh, k);
  return [...corners, corners[0]];
}

export function tagsOfAllFaces(mesh: MeshData): Tags | undefined {
  const { regions, faceTags, triangles, otherFaces } = mesh;
  if (otherFaces === undefined) return regions;
  const all = new TagsBuilder();
  for (let t = 0; t < triangles.length / 3; t++) all.push(regions?.values[regions.of[t]] ?? []);
  for (let f = 0; f < otherFaces.ends.length; f++) all.push(faceTags?.values[faceTags.of[f]] ?? []);
  return all.finish((regions ?? faceTags)?.names);
}

/** Each keeps its first corner. */
export function turnedOver(faces: Faces, which = (_corners: Uint32Array): boolean => true): Faces {
  const turned = { ...faces, corners: faces.corners.slice() };
  for (let f = 0; f < faces.ends.length; f++) {
    const corners = cornersOfFace(turned, f);
    if (which(corners)) corners.subarray(1).reverse();
  }
  return turned;
}

/** A repair turns the triangles counter-clockwise, and a model needs all its faces to wind alike. */
export function woundAsTriangles(mesh: MeshData): Faces | undefined {
  const { coords, triangles, otherFaces, sphere } = mesh;
  if (otherFaces === undefined || triangles.length === 0) return otherFaces;
  const isClockwise = (corners: Uint32Array): boolean => {
    if (sphere) return windingOnSphere(coords, corners) < 0;
    const distinct = cornersOf(coords, corners);
    return distinct.length > 2 && windingOf(coords, distinct) < 0;
  };
  return isClockwise(faceAt(mesh, 0)) ? otherFaces : turnedOver(otherFaces, isClockwise);
}

/** The signed area as seen from above the first corner, which holds across the date line and around a pole. */
function windingOnSphere(coords: Float64Array, corners: Uint32Array): number {
  const radians = (p: number, axis: number): number => (coords[2 * p + axis] * Math.PI) / 180;
  const [longitude, latitude] = [radians(corners[0], 0), radians(corners[0], 1)];
  const seen = Array.from(corners, (p) => {
    const [east, north] = [radians(p, 0) - longitude, radians(p, 1)];
    const y = Math.cos(latitude) * Math.sin(north) - Math.sin(latitude) * Math.cos(north) * Math.cos(east);
    return [Math.cos(north) * Math.sin(east), y];
  });
  return seen.slice(1).reduce((sum, [x, y], k) => sum + seen[k][0] * y - seen[k][1] * x, 0);
}
