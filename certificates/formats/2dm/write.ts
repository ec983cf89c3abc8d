// Writes 2DM: regions as materials, and each run of constraints that join end to start as a nodestring.

import { batched, type Chunks } from '../../bytes/chunks.js';
import { idsOf } from '../shared/labels.js';
import type { MeshData, Tags } from '../shared/mesh-file.js';
import { otherFaceTexts, tagsOfAllFaces } from '../shared/other-faces.js';
import { cornerIds, position3, sizesOf, unwritableTag } from '../shared/writing.js';

export const NODES_ON_A_CARD = 10;
const isWhole = (value: number): boolean => Number.isInteger(value) && Math.abs(value) < 1e15;

/** Every element has equally many materials: one that no region uses fills the gaps, so that regions stay apart. */
function materialsOf(regions: Tags | undefined): number[][] {
  const values = regions?.values ?? [[]];
  const used = new Set(values.flat());
  const odd = [...used].find((value) => !isWhole(value));
  if (odd !== undefined) throw unwritableTag('a 2DM material must be a whole number', odd);
  let spare = 1;
  while (used.has(spare)) spare++;
  const length = values.reduce((most, value) => Math.max(most, value.length), 1);
  return values.map((value) => Array.from({ length }, (_, k) => value[k] ?? spare));
}

function nodestrings({ constraints, constraintTags: tags }: MeshData, ids: Float64Array): Chunks {
  const count = constraints.length / 2;
  const continues = (c: number): boolean =>
    c > 0 && c < count && constraints[2 * c] === constraints[2 * c - 1] && tags?.of[c] === tags?.of[c - 1];
  let written = 0;
  const node = (text: string): string =>
    written++ % NODES_ON_A_CARD === 0 ? `${written === 1 ? '' : '\n'}NS ${text}` : ` ${text}`;
  return batched(count, (c) => {
    if (!continues(c)) written = 0;
    const start = written === 0 ? node(`${ids[constraints[2 * c]]}`) : '';
    const end = ids[constraints[2 * c + 1]];
    if (continues(c + 1)) return start + node(`${end}`);
    // The borders of regions that have run together come after the constraints that have tags.
    const tag = tags?.values[tags.of[c]]?.find(isWhole);
    const name = tag === undefined ? undefined : tags?.names?.get(tag)?.replace(/["\r\n]/g, ' ');
    const label = (tag === undefined ? '' : ` ${tag}`) + (name ? ` "${name}"` : '');
    return `${start}${node(`-${end}`)}${label}\n`;
  });
}

export function write2dm(mesh: MeshData): Chunks {
  // Outside the generator, so that a refusal comes before any file is opened.
  const tags = tagsOfAllFaces(mesh);
  return cards(mesh, tags, materialsOf(tags));
}

function* cards(mesh: MeshData, tags: Tags | undefined, materials: readonly number[][]): Chunks {
  const { points, triangles } = sizesOf(mesh);
  const ids = idsOf(mesh);
  const texts = materials.map((list) => list.join(' '));
  yield `MESH2D\nNUM_MATERIALS_PER_ELEM ${materials[0].length}\n`;
  yield* batched(triangles, (t) => `E3T ${t + 1} ${cornerIds(mesh, ids, t)} ${texts[tags?.of[t] ?? 0]}\n`);
  yield* otherFaceTexts(mesh, (corners, f) => {
    const k = triangles + f;
    return `E4Q ${k + 1} ${corners.map((p) => ids[p]).join(' ')} ${texts[tags?.of[k] ?? 0]}\n`;
  });
  yield* batched(points, (p) => `ND ${ids[p]} ${position3(mesh, p)}\n`);
  yield* nodestrings(mesh, ids);
}
