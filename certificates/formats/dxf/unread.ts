// Finds the faces that a drawing shows and that are not read, so that none is passed over in silence.
import { inputError } from '../../base/errors.js';
import { type Remark, warning } from '../../base/remarks.js';
import { firstFew, quoted, thousands } from '../../base/words.js';
import type { Drawing, Layer } from './drawing.js';

const EXPLODE = 'explode it into 3DFACEs in a CAD program';

/** Entities that cover an area. Most are arrowheads and shading, but some programs draw a mesh with them. */
const AREAS = /^(SOLID|TRACE|HATCH|MPOLYGON|REGION|BODY|3DSOLID|\w*SURFACE|ACAD_PROXY_ENTITY)$/;

export function othersOf(layers: readonly Layer[]): [type: string, count: number][] {
  const all = new Map<string, number>();
  for (const { others } of layers)
    for (const [type, count] of others) all.set(type, (all.get(type) ?? 0) + count);
  return [...all];
}

export function entityList(entities: readonly (readonly [string, number])[]): string {
  return firstFew(entities, ([type, count]) => `${thousands(count)} ${quoted(type)}`);
}

/** Throws if a surface would be judged without some of its faces; gives a warning of those on other layers. */
export function unreadFaces({ layers, shown, external }: Drawing, surface?: Layer): Remark[] {
  const remarks: Remark[] = [];
  const found = (line: number, what: string, on: Layer): void => {
    if (surface === undefined || on.key === surface.key)
      throw inputError(`line ${line}: the faces of ${what} are not read: ${EXPLODE}`);
    const text = `line ${line}: the faces of ${what} on another layer are not read; to judge them, ${EXPLODE}`;
    remarks[0] ??= warning('unread-faces', { line })`${text}`;
  };
  for (const layer of layers.values()) if (layer.unread) found(layer.unread.line, layer.unread.what, layer);
  for (const { content, on, block, line } of shown)
    if (content.unread) found(line, `the inserted block ${quoted(block.name)}`, on);
  if (external !== undefined) {
    const { line, block } = external;
    const text = `line ${line}: the external drawing ${quoted(block)} is not read`;
    remarks.push(warning('unread-drawing', { line, block })`${text}`);
  }
  return remarks;
}

/** Of layers that would hold the mesh. */
export function unreadAreas(layers: readonly Layer[]): Remark[] {
  const entities = othersOf(layers).filter(([type]) => AREAS.test(type));
  if (entities.length === 0) return [];
  const text = `only 3DFACEs and polyfaces make the mesh, which leaves out ${entityList(entities)}: to judge such triangles, export them as 3DFACEs`;
  return [warning('unread-areas', { entities })`${text}`];
}
