// What inserted blocks put in model space.
import { NumberList } from '../../base/lists.js';
import type { Drawing, Insert, Layer, Space } from './drawing.js';
import type { Transform } from './placement.js';

/** A few nested blocks can draw more lines than any memory holds. */
export const MAX_PLACED = 4_000_000;
export const MAX_DEPTH = 100;

/** What a block has on layer 0 goes to the layer of its INSERT. */
function landing(layer: Layer, host: Layer | undefined): Layer {
  return layer.name === '0' ? (host ?? layer) : layer;
}

/** One layer of a block, and the layer that it is shown on. */
export interface Shown {
  readonly content: Layer;
  readonly on: Layer;
  readonly block: Space;
  /** Of the INSERT in model space. */
  readonly line: number;
}

/** Each once, however often it is inserted. */
export function shownBlocks({ model, blocks }: Drawing): { shown: Shown[]; external?: Insert } {
  const shown: Shown[] = [];
  let external: Insert | undefined;
  const pending = [...model.inserts];
  const seen = new Set<string>();
  for (const insert of pending) {
    const { layer, line } = insert;
    const [block, key] = [blocks.get(insert.block), `${insert.block}\n${layer.key}`];
    if (block === undefined || seen.has(key)) continue;
    seen.add(key);
    if (block.external) external ??= insert;
    for (const content of block.layers.values())
      shown.push({ content, on: landing(content, layer), block, line });
    for (const inner of block.inserts) pending.push({ ...inner, layer: landing(inner.layer, layer), line });
  }
  return { shown, external };
}

/** The segments that blocks draw on the wanted layers, by key. Undefined if they pass a limit. */
export function placedSegments(
  { model, blocks }: Drawing,
  isWanted: (key: string) => boolean,
): Map<string, NumberList> | undefined {
  const placed = new Map<string, NumberList>();
  const open = new Set<Space>();
  let budget = MAX_PLACED;
  const draw = (space: Space, host: Layer, toWorld: Transform): boolean => {
    for (const content of space.layers.values()) {
      const { key } = landing(content, host);
      budget--;
      if (!isWanted(key)) continue;
      const [own, list] = [content.segments.view(), placed.get(key) ?? new NumberList()];
      placed.set(key, list);
      budget -= own.length / 6;
      for (let k = 0; k < own.length; k += 3)
        for (const value of toWorld(own[k], own[k + 1], own[k + 2])) list.push(value);
    }
    return space.inserts.every((inner) => insert(inner, host, toWorld));
  };
  const insert = ({ block, layer, placement }: Insert, host?: Layer, outer?: Transform): boolean => {
    const space = blocks.get(block);
    // A block that holds itself is drawn once.
    if (space === undefined || open.has(space)) return --budget >= 0;
    if (open.add(space).size > MAX_DEPTH) return false;
    const [x0, y0, z0] = space.base;
    for (let k = 0; k < placement.copies; k++) {
      const copy = placement.copy(k);
      const toWorld: Transform = (x, y, z) => {
        const at = copy(x - x0, y - y0, z - z0);
        return outer?.(at[0], at[1], at[2]) ?? at;
      };
      if (--budget < 0 || !draw(space, landing(layer, host), toWorld)) return false;
    }
    return open.delete(space);
  };
  return model.inserts.every((one) => insert(one)) ? placed : undefined;
}
