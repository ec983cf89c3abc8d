// A file's mesh with the points that a repair has added on its edges, in the form that a writer needs.
import { chainsOf, type Growth, subdivided } from '../../base/growth.js';
import type { TypedMesh } from '../../base/mesh.js';
import { bytesOf, type Source } from '../../bytes/source.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import type { MeshData } from './mesh-file.js';
import type { ChangeList } from './original.js';

interface Cut extends TypedMesh {
  readonly growth: Growth;
  /** For each triangle, one of the file's that has its region. The file's own come first, each in its place. */
  readonly sourceOf: Uint32Array;
  /** The points of one of the file's edges in order, its own two ends included. */
  along(a: number, b: number): number[];
}

/** In the file's own axes. */
export interface Grown extends Omit<Cut, 'constraints'> {
  readonly z?: Float64Array;
}

/**
 * The points that an edge or a constraint of `before` passes through in `after`. Only its pieces tell that of a constraint
 * which spans several edges, or which another one crosses.
 */
export function coursesIn(before: TypedMesh, after: TypedMesh, growth: Growth): Cut['along'] {
  const { same } = equalPoints(after.coords);
  const onEdge = chainsOf(growth, same);
  const pieces = new Map<number, number[]>();
  for (const [k, c] of growth.constraintOf?.entries() ?? []) {
    if (!pieces.has(c)) pieces.set(c, []);
    pieces.get(c)?.push(after.constraints[2 * k + 1]);
  }
  const inner = new Map<number, number[]>();
  for (const [c, ends] of pieces) {
    if (ends.length === 1) continue;
    const [a, b] = [same[before.constraints[2 * c]], same[before.constraints[2 * c + 1]]];
    inner.set(a * same.length + b, ends.slice(0, -1));
    inner.set(b * same.length + a, ends.slice(0, -1).reverse());
  }
  return (a, b) => {
    const points = inner.get(same[a] * same.length + same[b]);
    return points ? [a, ...points, b] : onEdge(a, b);
  };
}

/** With no edge flipped. */
export function cutAt(before: TypedMesh, after: TypedMesh, growth: Growth): Cut {
  const { coords } = after;
  const along = coursesIn(before, after, growth);
  const constraints = Array.from({ length: before.constraints.length / 2 }, (_, c) =>
    along(before.constraints[2 * c], before.constraints[2 * c + 1]),
  ).flatMap(linksOf);
  return {
    coords,
    growth,
    along,
    constraints: Uint32Array.from(constraints.flat()),
    ...subdivided(before.triangles, along),
  };
}

export function grownFrom(cut: Cut, changes: ChangeList, { coords, z }: MeshData): Grown {
  const triangles = cut.triangles.slice();
  for (const { triangle, corners } of changes) triangles.set(corners, 3 * triangle);
  return { ...cut, coords, z, triangles };
}

/** Each point of a chain with the next. */
export function linksOf(chain: readonly number[]): number[][] {
  return chain.slice(1).map((p, k) => [chain[k], p]);
}

/** For each of the file's triangles that was cut, the new ones that come of it. */
export function partsBySource({ sourceOf }: Grown): Map<number, number[]> {
  const parts = new Map<number, number[]>();
  for (const [t, source] of sourceOf.entries()) {
    if (source === t) continue;
    if (!parts.has(source)) parts.set(source, []);
    parts.get(source)?.push(t);
  }
  return parts;
}

export function positionOf({ coords, z }: Grown, p: number): number[] {
  return [coords[2 * p], coords[2 * p + 1], z?.[p] ?? 0];
}

export function valuesBetween(from: readonly number[], to: readonly number[], share: number): number[] {
  return from.map((value, i) => (value === to[i] ? value : (1 - share) * value + share * to[i]));
}

/** As the file's first line ends. */
export function lineBreakOf(source: Source): string {
  const start = String.fromCharCode(...bytesOf(source, 0, 1024)).replaceAll('\0', '');
  return /\r\n?|\n/.exec(start)?.[0] ?? '\n';
}
