// Pieces that several writers share.
import { inputError } from '../../base/errors.js';
import { fault, option, phrase } from '../../base/remarks.js';
import { batched, type Chunks, decimal, row } from '../../bytes/chunks.js';
import type { MeshData, Part } from './mesh-file.js';

export function sizesOf({ coords, triangles, constraints }: MeshData): {
  points: number;
  triangles: number;
  constraints: number;
} {
  return { points: coords.length / 2, triangles: triangles.length / 3, constraints: constraints.length / 2 };
}

/** x, y, and z if the mesh has one. */
export function position({ coords, z }: MeshData, p: number, separator: string): string {
  return row(coords, 2, p, separator) + (z === undefined ? '' : separator + decimal(z[p]));
}

/** x, y and z, which is 0 if the mesh has none. */
export function position3(mesh: MeshData, p: number): string {
  return position(mesh, p, ' ') + (mesh.z === undefined ? ' 0' : '');
}

export function pointLines(mesh: MeshData, prefix = ''): Chunks {
  return batched(mesh.coords.length / 2, (p) => `${prefix}${position3(mesh, p)}\n`);
}

export function indexLines(list: Uint32Array, width: number, prefix: string, first = 0): Chunks {
  return batched(list.length / width, (k) => `${prefix}${row(list, width, k, ' ', first)}\n`);
}

export function cornerIds({ triangles }: MeshData, ids: Float64Array, t: number): string {
  return `${ids[triangles[3 * t]]} ${ids[triangles[3 * t + 1]]} ${ids[triangles[3 * t + 2]]}`;
}

export function coordinate({ coords, z }: MeshData, p: number, axis: number): number {
  return axis < 2 ? coords[2 * p + axis] : (z?.[p] ?? 0);
}

export function requireSinglePrecision({ coords, z }: MeshData, title: string, instead: string): void {
  const lost = [coords, z]
    .map((list) => list?.find((value) => Math.fround(value) !== value))
    .find((value) => value !== undefined);
  if (lost === undefined) return;
  const cause = `${title} has 32-bit numbers, which cannot hold ${lost}, so the file would not be the certified mesh`;
  throw inputError(fault('needs-doubles', { value: lost })`${cause}: use ${option('to', instead)}`);
}

export function unwritableTag(rule: string, value: number): Error {
  const words = phrase`${rule}, and the mesh has the attribute ${value}: write another format, or drop the attributes with ${option('regions', false)}`;
  return inputError(fault('unwritable-tag', { value }, option('to'))`${words}`);
}

export function oneFile(write: (mesh: MeshData) => Chunks): (mesh: MeshData) => Part[] {
  return (mesh) => [{ chunks: write(mesh) }];
}
