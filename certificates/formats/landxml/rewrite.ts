// Gives a LandXML file back with other corners, and mends what depends on them: n, b and area3DSurf.

import type { Chunks } from '../../bytes/chunks.js';
import { type Edit, editedText } from '../../bytes/edits.js';
import type { Source } from '../../bytes/source.js';
import { type Span, XmlReader, type XmlTag } from '../../bytes/xml.js';
import { next } from '../../engine/shared/halfedges.js';
import { INVISIBLE } from '../shared/breaklines.js';
import { edgeKey, FacesAround } from '../shared/faces-around.js';
import type { Change } from '../shared/original.js';
import { isSurface } from './document.js';
import type { Quadrilaterals } from './quadrilaterals.js';

/** A surface as its file has it, and how the mesh was drawn from it. */
export interface Tin {
  /** Its place among the surfaces. */
  readonly index: number;
  readonly ids: Float64Array;
  /** As `withSides` gives them. */
  readonly corners: Uint32Array;
  readonly flags: Uint32Array;
  readonly quadrilaterals: Quadrilaterals;
  /** The face for each triangle of the mesh, and the file's point for each of its points. */
  readonly faces: Uint32Array;
  readonly kept: Uint32Array;
  /** Of the mesh. */
  readonly coords: Float64Array;
  readonly z: Float64Array;
}

/** What is to change in one <F>. */
interface Mending {
  /** For each side, the face across it: -1 for none, and undefined if it stays. */
  readonly across: (number | undefined)[];
  ids?: number[];
  breaks?: number;
}

const SIDES = [0, 1, 2];

export function rewritten(source: Source, tin: Tin, changes: readonly Change[]): Chunks | string {
  if (changes.length === 0) return editedText(source, []);
  const corners = tin.corners.slice();
  for (const change of changes)
    for (const i of SIDES) corners[3 * tin.faces[change.triangle] + i] = tin.kept[change.corners[i]];
  if (corners.some((p) => p >= tin.ids.length)) return 'a triangle has a point that only a breakline has';
  const changed = changes.map(({ triangle }) => tin.faces[triangle]);
  const growth = slopeArea(tin, corners) / slopeArea(tin, tin.corners);
  return editedText(source, editsOf(source, tin.index, mendingsOf(tin, corners, changed), growth));
}

function mendingsOf(tin: Tin, corners: Uint32Array, changed: readonly number[]): Map<number, Mending> {
  const keyOf = (list: Uint32Array, h: number): number => edgeKey(list[h], list[next(h)]);
  const marked = new Set<number>();
  for (const t of changed)
    for (const i of SIDES) if (tin.flags[t] & (1 << i)) marked.add(keyOf(tin.corners, 3 * t + i));

  const around = new FacesAround(corners, tin.ids.length);
  const mendings = new Map<number, Mending>();
  const of = (t: number): Mending => {
    if (!mendings.has(t)) mendings.set(t, { across: [] });
    return mendings.get(t) as Mending;
  };
  const { places } = tin.quadrilaterals;
  const firstSide = tin.flags.length - 4 * places.length;
  const faceOf = (t: number): number => (t < firstSide ? t : places[(t - firstSide) >> 2]);
  const sideOf = (t: number, key: number): number =>
    t < firstSide ? SIDES.findIndex((j) => keyOf(corners, 3 * t + j) === key) : (t - firstSide) % 4;
  for (const t of changed) {
    const mending = of(t);
    mending.ids = SIDES.map((i) => tin.ids[corners[3 * t + i]]);
    mending.breaks = SIDES.reduce((sum, i) => sum + (marked.has(keyOf(corners, 3 * t + i)) ? 1 << i : 0), 0);
    for (const i of SIDES) {
      const h = 3 * t + i;
      const others = around.along(corners[h], corners[next(h)]).filter((other) => other !== t);
      mending.across[i] = faceOf(others[0] ?? -1);
      for (const other of others) of(faceOf(other)).across[sideOf(other, keyOf(corners, h))] = t;
    }
  }
  return mendings;
}

/** Twice the area of the visible faces, along their slopes. */
function slopeArea(
  { faces, kept, coords, z, ids, flags, quadrilaterals }: Tin,
  corners: Uint32Array,
): number {
  const places = new Uint32Array(ids.length);
  for (let k = 0; k < kept.length && kept[k] < ids.length; k++) places[kept[k]] = k;
  /** Of the cross product of ab and cd. */
  const size = (a: number, b: number, c: number, d: number): number => {
    const [ux, uy, uz] = [coords[2 * b] - coords[2 * a], coords[2 * b + 1] - coords[2 * a + 1], z[b] - z[a]];
    const [vx, vy, vz] = [coords[2 * d] - coords[2 * c], coords[2 * d + 1] - coords[2 * c + 1], z[d] - z[c]];
    return Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
  };
  const at = (t: number, i = 0): number => places[corners[3 * t + i]];
  let sum = 0;
  for (const t of faces) sum += size(at(t), at(t, 1), at(t), at(t, 2));
  // A quadrilateral's area is told by its diagonals.
  for (let t = flags.length - quadrilaterals.corners.length; t < flags.length; t += 4)
    if (!(flags[t] & INVISIBLE)) sum += size(at(t), at(t + 2), at(t + 1), at(t + 3));
  return sum;
}

/** Puts new words in place of the first ones, and keeps the blanks. */
function respelled(text: string, words: readonly (number | undefined)[]): string {
  let k = 0;
  const result = text.replace(/\S+/g, (word) => String(words[k++] ?? word));
  return k === 3 || k === 4 || words.includes(undefined) ? result : words.join(' ');
}

/** Goes through the file again, so that reading it need keep no places. */
function editsOf(source: Source, index: number, mendings: Map<number, Mending>, growth: number): Edit[] {
  const edits: Edit[] = [];
  const replace = ({ start, end }: Span, content: string): void => {
    edits.push({ start, end, content });
  };
  const path: string[] = [];
  // The attribute n counts within one <Faces>, so it is written when that ends.
  let neighbours: { span: Span; text: string; across: Mending['across'] }[] = [];
  let pieces: (Span & { text: string })[] = [];
  let mending: Mending | undefined;
  let [surface, face, firstFace] = [-1, 0, 0];

  const openFace = (tag: XmlTag, { across, breaks }: Mending): void => {
    const [n, b] = [tag.attributeSpan('n'), tag.attributeSpan('b')];
    const text = tag.attribute('n') ?? '';
    if (n && /^[-\d \t\r\n]*$/.test(text)) neighbours.push({ span: n, text, across });
    if (b && breaks !== undefined) replace(b, String(breaks));
    else if (breaks) replace({ start: tag.end - 1, end: tag.end - 1 }, ` b="${breaks}"`);
  };

  const xml = new XmlReader(source);
  xml.read({
    open(tag) {
      const parent = path.at(-1);
      path.push(tag.name);
      if (isSurface(tag.name, parent)) surface++;
      if (surface !== index) return;
      if (tag.name === 'F' && parent === 'Faces') {
        mending = mendings.get(face++);
        if (mending) openFace(tag, mending);
      } else if (tag.name === 'Definition' && Math.abs(growth - 1) > 1e-12) {
        // Scaled, since the file's unit of area need not be its unit of length squared.
        const area = Number(tag.attribute('area3DSurf')) * growth;
        if (area > 0 && Number.isFinite(area)) replace(tag.attributeSpan('area3DSurf') as Span, String(area));
      }
    },
    text(text) {
      if (mending?.ids) pieces.push({ start: text.start, end: text.end, text: text.decoded() });
    },
    close(name) {
      path.pop();
      if (surface !== index) return;
      if (mending?.ids) {
        const whole = respelled(pieces.map(({ text }) => text).join(''), mending.ids);
        for (const [k, piece] of pieces.entries()) replace(piece, k === 0 ? whole : '');
        pieces = [];
      } else if (name === 'Faces') {
        const numberOf = (t?: number): number | undefined =>
          t === undefined ? t : t >= firstFace && t < face ? t - firstFace + 1 : 0;
        for (const { span, text, across } of neighbours)
          replace(
            span,
            respelled(
              text,
              Array.from({ length: Math.max(across.length, 3) }, (_, i) => numberOf(across[i])),
            ),
          );
        [neighbours, firstFace] = [[], face];
      } else if (isSurface(name, path.at(-1))) xml.stop();
      mending = undefined;
    },
  });
  return edits;
}
