// Gives a LandXML file back with other corners, and mends what depends on them: n, b and area3DSurf.

import type { Chunks } from '../../bytes/chunks.js';
import { type Edit, editedText, inTurn } from '../../bytes/edits.js';
import type { Source } from '../../bytes/source.js';
import type { Span } from '../../bytes/xml.js';
import { next } from '../../engine/shared/halfedges.js';
import { INVISIBLE } from '../shared/breaklines.js';
import { edgeKey, FacesAround } from '../shared/faces-around.js';
import type { ChangeList } from '../shared/original.js';
import { type Places, SpanReader } from './places.js';
import type { Quadrilaterals } from './quadrilaterals.js';

/** A surface as its file has it, and how the mesh was drawn from it. */
export interface Tin {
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

const SIDES = [0, 1, 2];
/** In place of the face across a side, where -1 is none. */
const STAYS = -2;
const SPACE = 0x20;

export function rewritten(source: Source, tin: Tin, places: Places, changes: ChangeList): Chunks | string {
  if (changes.length === 0) return editedText(source, []);
  const corners = tin.corners.slice();
  const changed = new Uint32Array(changes.length);
  let count = 0;
  for (const change of changes) {
    const t = tin.faces[change.triangle];
    changed[count++] = t;
    for (let i = 0; i < 3; i++) corners[3 * t + i] = tin.kept[change.corners[i]];
  }
  if (corners.some((p) => p >= tin.ids.length)) return 'a triangle has a point that only a breakline has';
  const area = places.area
    ? areaEdits(source, places.area, slopeArea(tin, corners) / slopeArea(tin, tin.corners))
    : [];
  return editedText(source, inTurn(area, [faceEdits(source, tin, places, corners, changed)]));
}

/** Scaled, since the file's unit of area need not be its unit of length squared. */
function areaEdits(source: Source, span: Span, growth: number): Edit[] {
  const area = Number(new SpanReader(source).text(span)) * growth;
  return Math.abs(growth - 1) > 1e-12 && area > 0 && Number.isFinite(area)
    ? [{ ...span, content: String(area) }]
    : [];
}

const keyOf = (corners: Uint32Array, h: number): number => edgeKey(corners[h], corners[next(h)]);

/** Four for each face: the face that is now across that side. */
function neighboursOf(tin: Tin, corners: Uint32Array, changed: Uint32Array): Int32Array {
  const around = new FacesAround(corners, tin.ids.length);
  const { places } = tin.quadrilaterals;
  const firstSide = tin.flags.length - 4 * places.length;
  const across = new Int32Array(4 * firstSide).fill(STAYS);
  const faceOf = (t: number): number => (t < firstSide ? t : places[(t - firstSide) >> 2]);
  const sideOf = (t: number, key: number): number =>
    t < firstSide ? SIDES.findIndex((j) => keyOf(corners, 3 * t + j) === key) : (t - firstSide) % 4;
  for (const t of changed)
    for (let i = 0; i < 3; i++) {
      const h = 3 * t + i;
      across[4 * t + i] = -1;
      for (const other of around.along(corners[h], corners[next(h)])) {
        if (other === t) continue;
        if (across[4 * t + i] === -1) across[4 * t + i] = faceOf(other);
        across[4 * faceOf(other) + sideOf(other, keyOf(corners, h))] = t;
      }
    }
  return across;
}

/** The attribute b of a face that changes. */
function breaksOf(tin: Tin, corners: Uint32Array, changed: Uint32Array): (face: number) => number {
  const marked = new Set<number>();
  for (const t of changed)
    for (let i = 0; i < 3; i++) if (tin.flags[t] & (1 << i)) marked.add(keyOf(tin.corners, 3 * t + i));
  if (marked.size === 0) return () => 0;
  return (t) => SIDES.reduce((sum, i) => sum + (marked.has(keyOf(corners, 3 * t + i)) ? 1 << i : 0), 0);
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
  let result = '';
  for (let at = 0; at < text.length; ) {
    const from = at;
    const isBlank = text.charCodeAt(at) <= SPACE;
    while (at < text.length && text.charCodeAt(at) <= SPACE === isBlank) at++;
    result += (isBlank ? undefined : words[k++]) ?? text.slice(from, at);
  }
  return k === 3 || k === 4 || words.includes(undefined) ? result : words.join(' ');
}

function* faceEdits(
  source: Source,
  tin: Tin,
  places: Places,
  corners: Uint32Array,
  changed: Uint32Array,
): Generator<Edit> {
  const reader = new SpanReader(source);
  const across = places.n.isEmpty ? undefined : neighboursOf(tin, corners, changed);
  const breaks = breaksOf(tin, corners, changed);
  const edit = ({ start, end }: Span, content: string): Edit => ({ start, end, content });

  /** The attribute n counts within one <Faces>, whose own are those from `first` to before `last`. */
  const neighbourEdit = (t: number, first: number, last: number): Edit | undefined => {
    const span = places.n.at(t);
    if (span === undefined || across === undefined) return undefined;
    const numbers: (number | undefined)[] = [];
    for (let i = 0; i < 4; i++) {
      const other = across[4 * t + i];
      if (other !== STAYS) numbers.push(other >= first && other < last ? other - first + 1 : 0);
      else if (i < 3) numbers.push(undefined);
    }
    if (numbers.every((number) => number === undefined)) return undefined;
    const text = reader.text(span);
    return /^[-\d \t\r\n]*$/.test(text) ? edit(span, respelled(text, numbers)) : undefined;
  };

  let [t, done] = [0, 0];
  for (const last of places.collectionEnds.view())
    for (const first = t; t < last; t++) {
      const n = neighbourEdit(t, first, last);
      if (changed[done] !== t) {
        if (n) yield n;
        continue;
      }
      done++;
      const span = places.texts.at(t) as Span;
      const b = places.b.at(t);
      const bits = breaks(t);
      const closing = span.start - places.gaps.at(t) - 1;
      if (n && !(b && b.start < n.start)) yield n;
      if (b) yield edit(b, String(bits));
      else if (bits) yield { start: closing, end: closing, content: ` b="${bits}"` };
      if (n && b && b.start < n.start) yield n;
      const more = places.morePieces.get(t);
      const text = reader.text(span) + (more?.map((piece) => reader.text(piece)).join('') ?? '');
      const { ids } = tin;
      yield edit(
        span,
        respelled(text, [ids[corners[3 * t]], ids[corners[3 * t + 1]], ids[corners[3 * t + 2]]]),
      );
      if (more) yield* more.map((piece) => edit(piece, ''));
    }
}
