// Finds the faces that a drawing shows and that are not read, so that none is passed over in silence.
import { inputError } from '../../base/errors.js';
import { type Remark, warning } from '../../base/remarks.js';
import { quoted } from '../../base/words.js';
import type { Drawing } from './drawing.js';

const EXPLODE = 'explode it into 3DFACEs in a CAD program';

/** Throws if a surface would be judged without some of its faces; gives a warning of those on other layers. */
export function unreadFaces({ model, blocks }: Drawing, isJudged: (layer: string) => boolean): Remark[] {
  let faces: Remark | undefined;
  let reference: Remark | undefined;
  const found = (line: number, what: string, judged: boolean): void => {
    if (judged) throw inputError(`line ${line}: the faces of ${what} are not read: ${EXPLODE}`);
    const text = `line ${line}: the faces of ${what} on another layer are not read; to judge them, ${EXPLODE}`;
    faces ??= warning('unread-faces', { line })`${text}`;
  };
  for (const [layer, { what, line }] of model.unread) found(line, what, isJudged(layer));

  const pending = model.inserts.map(({ block, layer, line }) => ({ block, judged: isJudged(layer), line }));
  const seen = new Set<string>();
  for (const { block, judged, line } of pending) {
    const space = blocks.get(block);
    if (space === undefined || seen.has(`${judged} ${block}`)) continue;
    seen.add(`${judged} ${block}`);
    // What a block has on layer 0 goes to the layer of its INSERT.
    const lands = (layer: string): boolean => (layer === '0' ? judged : isJudged(layer));
    const external = `line ${line}: the external drawing ${quoted(block)} is not read`;
    if (space.external) reference ??= warning('unread-drawing', { line, block })`${external}`;
    for (const layer of space.unread.keys()) found(line, `the inserted block ${quoted(block)}`, lands(layer));
    for (const inner of space.inserts) pending.push({ block: inner.block, judged: lands(inner.layer), line });
  }
  return [faces, reference].filter((remark) => remark !== undefined);
}
