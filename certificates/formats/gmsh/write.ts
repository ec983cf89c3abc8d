// Writes Gmsh's MSH. Each set of physical tags becomes one entity, and nodes keep the tags that they had.

import { IndexList } from '../../base/lists.js';
import { joined } from '../../base/mesh.js';
import { batched, type Chunks } from '../../bytes/chunks.js';
import { boundsOf } from '../../engine/shared/bounds.js';
import { idsOf } from '../shared/labels.js';
import type { MeshData, Tags } from '../shared/mesh-file.js';
import { faceAt, faceCount, tagsOfAllFaces } from '../shared/other-faces.js';
import { position3, sizesOf, unwritableTag } from '../shared/writing.js';

/** The type of element, by its number of nodes less one. */
const TYPES = [15, 1, 2, 3];

interface Entity {
  /** 0 for a point, 1 for lines and 2 for faces. */
  readonly dimension: number;
  readonly tag: number;
  readonly physical: readonly number[];
  readonly items: Uint32Array;
}

function entitiesOf(mesh: MeshData): Entity[] {
  const { constraints } = sizesOf(mesh);
  const group = (dimension: number, count: number, tags: Tags | undefined): Entity[] => {
    const members = [...(tags?.values ?? []), []].map(() => new IndexList());
    for (let k = 0; k < count; k++) members[tags?.of[k] ?? members.length - 1].push(k);
    const physical = (k: number): number[] => [...new Set(tags?.values[k])].filter((value) => value !== 0);
    return members
      .map((items, k) => ({ dimension, tag: k + 1, physical: physical(k), items: items.view() }))
      .filter(({ items }) => items.length > 0);
  };
  // Only its point element tells a node that no triangle uses from one that was lost.
  const used = new Set(mesh.auxiliary?.length ? joined(mesh.triangles, mesh.otherFaces?.corners ?? []) : []);
  const points = [...new Set(mesh.auxiliary)]
    .filter((p) => !used.has(p))
    .map((p, k) => ({ dimension: 0, tag: k + 1, physical: [], items: Uint32Array.of(p) }));
  const entities = [
    ...points,
    ...group(1, constraints, mesh.constraintTags),
    ...group(2, faceCount(mesh), tagsOfAllFaces(mesh)),
  ];
  const odd = entities
    .flatMap(({ physical }) => physical)
    .find((value) => !Number.isInteger(value) || value < 0);
  if (odd !== undefined) throw unwritableTag('a physical tag must be a positive whole number', odd);
  return entities;
}

/** Some of an entity's elements, all of one type. */
interface Block extends Entity {
  readonly type: number;
}

function blocksOf(mesh: MeshData, entities: readonly Entity[]): Block[] {
  const { triangles } = sizesOf(mesh);
  return entities.flatMap((entity) => {
    const { dimension, items } = entity;
    const end = dimension === 2 ? items.findLastIndex((k) => k < triangles) + 1 : items.length;
    return [items.subarray(0, end), items.subarray(end)]
      .map((part, k) => ({ ...entity, items: part, type: TYPES[dimension + k] }))
      .filter((block) => block.items.length > 0);
  });
}

/** The tag of each node, and a way to list an element's. */
function nodesOf(mesh: MeshData): { tags: Float64Array; of: (entity: Entity, k: number) => string } {
  const tags = idsOf(mesh);
  const of = ({ dimension, items }: Entity, k: number): string => {
    if (dimension === 0) return `${tags[items[k]]}`;
    const corners =
      dimension === 1 ? mesh.constraints.subarray(2 * items[k], 2 * items[k] + 2) : faceAt(mesh, items[k]);
    return Array.from(corners, (p) => tags[p]).join(' ');
  };
  return { tags, of };
}

function opening(mesh: MeshData, version: string): string {
  const names = [mesh.constraintTags, mesh.regions ?? mesh.faceTags].flatMap((tags, k) =>
    Array.from(tags?.names ?? [], ([tag, name]) => `${k + 1} ${tag} "${name}"\n`),
  );
  const section =
    names.length === 0 ? '' : `$PhysicalNames\n${names.length}\n${names.join('')}$EndPhysicalNames\n`;
  return `$MeshFormat\n${version} 0 8\n$EndMeshFormat\n${section}`;
}

export function* writeGmsh(mesh: MeshData): Chunks {
  const entities = entitiesOf(mesh);
  const { tags, of } = nodesOf(mesh);
  const [left, bottom, right, top] = boundsOf(mesh.coords);
  const counts = [0, 1, 2, 3].map((k) => entities.filter(({ dimension }) => dimension === k).length);
  yield `${opening(mesh, '4.1')}$Entities\n${counts.join(' ')}\n`;
  for (const { dimension, tag, physical, items } of entities) {
    yield dimension === 0
      ? `${tag} ${position3(mesh, items[0])} 0\n`
      : `${tag} ${left} ${bottom} 0 ${right} ${top} 0 ${[physical.length, ...physical].join(' ')} 0\n`;
  }
  const range = `${tags.reduce((a, b) => Math.min(a, b))} ${tags.reduce((a, b) => Math.max(a, b))}`;
  yield `$EndEntities\n$Nodes\n1 ${tags.length} ${range}\n2 ${entities[counts[0] + counts[1]]?.tag ?? 1} 0 ${tags.length}\n`;
  yield* batched(tags.length, (p) => `${tags[p]}\n`);
  yield* batched(tags.length, (p) => `${position3(mesh, p)}\n`);
  const total = entities.reduce((sum, { items }) => sum + items.length, 0);
  const blocks = blocksOf(mesh, entities);
  yield `$EndNodes\n$Elements\n${blocks.length} ${total} 1 ${total}\n`;
  let element = 0;
  for (const entity of blocks) {
    yield `${entity.dimension} ${entity.tag} ${entity.type} ${entity.items.length}\n`;
    yield* batched(entity.items.length, (k) => `${++element} ${of(entity, k)}\n`);
  }
  yield '$EndElements\n';
}

export function* writeOldGmsh(mesh: MeshData): Chunks {
  const entities = entitiesOf(mesh);
  const { tags, of } = nodesOf(mesh);
  const groups = ({ physical }: Entity): readonly number[] => (physical.length === 0 ? [0] : physical);
  yield `${opening(mesh, '2.2')}$Nodes\n${tags.length}\n`;
  yield* batched(tags.length, (p) => `${tags[p]} ${position3(mesh, p)}\n`);
  yield `$EndNodes\n$Elements\n${entities.reduce((sum, entity) => sum + entity.items.length * groups(entity).length, 0)}\n`;
  let element = 0;
  for (const entity of blocksOf(mesh, entities)) {
    const line = (k: number, group: number): string =>
      `${++element} ${entity.type} 2 ${group} ${entity.tag} ${of(entity, k)}\n`;
    yield* batched(entity.items.length, (k) =>
      groups(entity)
        .map((group) => line(k, group))
        .join(''),
    );
  }
  yield '$EndElements\n';
}
