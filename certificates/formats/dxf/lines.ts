// Chooses the layers whose lines are constraints, and fits their lines to a mesh's edges.

import { FlipcertError, inputError } from '../../base/errors.js';
import { joined } from '../../base/mesh.js';
import { fault, option, phrase, type Remark } from '../../base/remarks.js';
import { listed, quoted, thousands } from '../../base/words.js';
import { Matching } from '../shared/breaklines.js';
import { sidesOf } from '../shared/faces-around.js';
import type { MeshData } from '../shared/mesh-file.js';
import { ONLY_IN_PLAN } from '../shared/off-surface.js';
import { MAX_DEPTH, MAX_PLACED, placedSegments } from './blocks.js';
import type { Drawing, Layer } from './drawing.js';
import { fits, keyOf } from './names.js';

export const TOO_MANY: string = `the inserted blocks draw more than ${thousands(MAX_PLACED)} lines and blocks, or lie more than ${MAX_DEPTH} deep`;

/** The layers that show lines, of their own or from blocks. */
export function layersWithLines({ layers, shown }: Drawing): Layer[] {
  const all = [
    ...[...layers.values()].filter(({ polylines }) => polylines > 0),
    ...shown.filter(({ content }) => content.polylines > 0).map(({ on }) => on),
  ];
  return [...new Map(all.map((layer) => [layer.key, layers.get(layer.key) ?? layer])).values()];
}

/** Those that the option `breaklines` names. A pattern is a name before it is a pattern. */
export function namedLayers(drawing: Drawing, patterns: readonly string[] = []): Layer[] {
  const all = layersWithLines(drawing);
  const named = patterns.flatMap((pattern) => {
    const exact = all.filter(({ name }) => keyOf(name) === keyOf(pattern));
    const found = exact.length > 0 ? exact : all.filter(({ name }) => fits(name, pattern));
    if (found.length > 0) return found;
    const layers = all.map(({ name }) => name);
    const more = layers.length > 40 ? [`${thousands(layers.length - 40)} more`] : [];
    const choice =
      layers.length > 0
        ? `the layers with lines are ${listed([...layers.slice(0, 40).map(quoted), ...more])}`
        : 'the drawing has none';
    const words = phrase`${option('breaklines')} ${quoted(pattern)} matches no line: ${choice}`;
    throw inputError(fault('no-such-lines', { pattern, layers })`${words}`);
  });
  return [...new Set(named)];
}

/** The segments that blocks draw on these layers. */
export function fromBlocks(drawing: Drawing, layers: readonly Layer[]): Float64Array[] {
  const keys = new Set(layers.map(({ key }) => key));
  if (!drawing.shown.some(({ content, on }) => content.polylines > 0 && keys.has(on.key))) return [];
  const placed = placedSegments(drawing, (key) => keys.has(key));
  if (placed === undefined) throw new FlipcertError('limit', `${TOO_MANY}: explode those with breaklines`);
  return [...placed].map(([key, list]) => {
    if (list.view().every(Number.isFinite)) return list.view();
    throw inputError(
      `a block has lines on layer ${quoted(key)} at no finite place: check their numbers, and those of its INSERT`,
    );
  });
}

export interface Fitted {
  /** The x, y and z of both ends of each. */
  readonly segments: Float64Array;
  /** How many lines lie a little beside their edges, and how many lack edges. */
  readonly inexact: number;
  readonly unmatched: number;
  /** The warning, if lines are off the surface in height. */
  readonly offSurface: Remark[];
}

/** A line that runs along edges takes their points, with their heights. Any other stays as it is drawn. */
export function fitted(mesh: MeshData, lists: readonly Float64Array[]): Fitted {
  const count = mesh.coords.length / 2;
  const [plan, heights, claimed, starts]: number[][] = [[], [], [], []];
  const add = (list: Float64Array, k: number): void => {
    plan.push(list[k], list[k + 1]);
    heights.push(list[k + 2]);
    // A segment at elevation 0 claims no height, though it may be joined to one that does.
    const segment = k - (k % 6);
    claimed.push(list[segment + 2] === 0 && list[segment + 5] === 0 ? Number.NaN : list[k + 2]);
  };
  for (const list of lists)
    for (let k = 0; k < list.length; k += 6) {
      if (k === 0 || list[k] !== list[k - 3] || list[k + 1] !== list[k - 2]) {
        starts.push(count + heights.length);
        add(list, k);
      } else if (list[k + 2] !== list[k - 1]) add(list, k);
      add(list, k + 3);
    }
  starts.push(count + heights.length);
  const coords = new Float64Array(2 * count + plan.length);
  coords.set(mesh.coords);
  coords.set(plan, 2 * count);
  const corners = joined(mesh.triangles, sidesOf(mesh.otherFaces?.corners ?? new Uint32Array(0)));
  const flags = new Uint32Array(corners.length / 3);
  const z = new Float64Array(coords.length / 2);
  z.set(mesh.z ?? []);
  z.set(claimed, count);
  const { constraints, inexact, unmatched, offSurface } = new Matching({
    coords,
    z,
    starts,
    corners,
    flags,
  });
  const segments = new Float64Array(3 * constraints.length);
  for (const [k, p] of constraints.view().entries())
    segments.set(
      [coords[2 * p], coords[2 * p + 1], p < count ? (mesh.z?.[p] ?? 0) : heights[p - count]],
      3 * k,
    );
  return {
    segments,
    inexact: inexact.size,
    unmatched: unmatched.size,
    offSurface: offSurface.remarks(ONLY_IN_PLAN),
  };
}

/** Whether a constraint ends at a point that no face has, such as one above a corner. */
export function leavesCorners({ coords, triangles, constraints }: MeshData): boolean {
  const isCorner = new Uint8Array(coords.length / 2);
  for (const p of triangles) isCorner[p] = 1;
  return constraints.some((p) => isCorner[p] === 0);
}
