// Gives a drawing back with other corners in some of its faces.
import type { Chunks } from '../../bytes/chunks.js';
import { type Edit, editedText } from '../../bytes/edits.js';
import { textStart } from '../../bytes/encoding.js';
import type { Source } from '../../bytes/source.js';
import type { Change } from '../shared/original.js';
import { Entities, FLAGS, INDEX, type Token, X, Y, Z } from './entities.js';
import { cornersOfFace, indicesOfFace, type Slots, sameIndex, samePosition, slotsOf } from './faces.js';

/** The owner of every 3DFACE. That of a polyface's face is the line of its POLYLINE. */
const LOOSE = 0;

interface Face {
  readonly owner: number;
  readonly tokens: readonly (Token | undefined)[];
  /** The point in each slot. */
  readonly before: readonly number[];
  readonly after: readonly number[];
  /** Bit k hides the edge from slot k to the next. */
  readonly flags: number;
}

/** `lines` says where each triangle's entity begins. */
export function rewritten(
  source: Source,
  lines: Float64Array,
  changes: readonly Change[],
  triangles: Uint32Array,
): Chunks | string {
  const faces = changedFaces(
    source,
    new Map(changes.map((change) => [lines[change.triangle], change])),
    triangles,
  );
  // Flips bring no new point, so the faces that change spell all the points that they will need.
  const spellings = new Map<string, (string | undefined)[]>();
  for (const { owner, tokens, before } of faces)
    for (const [k, point] of before.entries()) {
      const codes = owner === LOOSE ? [X, Y, Z] : [INDEX];
      spellings.set(
        `${owner} ${point}`,
        codes.map((code) => tokens[code + k]?.text),
      );
    }
  const newline = /\r\n?|\n/.exec(textStart(source))?.[0] ?? '\n';
  const flagsOf = mendedFlags(faces);
  const edits: Edit[] = [];
  for (const face of faces) {
    const spelled = face.after.map((point) => spellings.get(`${face.owner} ${point}`));
    if (!spelled.every((texts) => texts !== undefined))
      return 'a flip crosses the border of a polyface mesh, which has vertices of its own';
    const flags = flagsOf(face);
    edits.push(
      ...(face.owner === LOOSE
        ? cornerEdits(face, spelled, flags, newline)
        : indexEdits(face, spelled, flags)),
    );
  }
  return editedText(source, edits);
}

/** Reads the file again, which costs less than keeping the place of every number in it. */
function changedFaces(source: Source, changes: ReadonlyMap<number, Change>, triangles: Uint32Array): Face[] {
  const entity = new Entities(source, (line) => changes.has(line));
  const faces: Face[] = [];
  let polyline = LOOSE;
  while (faces.length < changes.size && entity.next()) {
    if (entity.type === 'POLYLINE') polyline = entity.line;
    const change = changes.get(entity.line);
    if (change === undefined) continue;
    const indices = entity.type === 'VERTEX' ? indicesOfFace(entity) : undefined;
    const slots = (
      indices ? slotsOf(indices, sameIndex) : slotsOf(cornersOfFace(entity), samePosition)
    ) as Slots;
    faces.push({
      owner: indices ? polyline : LOOSE,
      tokens: entity.tokens,
      before: slots.map((i) => triangles[3 * change.triangle + i]),
      after: slots.map((i) => change.corners[i]),
      flags: indices?.reduce((flags, index, k) => flags | (Number(index < 0) << k), 0) ?? entity.value(FLAGS),
    });
  }
  return faces;
}

/** The sides that have a length, each with its bit of the flags. */
function sidesOf(points: readonly number[]): { bit: number; key: string; reverse: string }[] {
  return points.flatMap((from, k) => {
    // A 3DFACE that leaves out its fourth corner is closed by its third side.
    const to = points[(k + 1) % points.length];
    return from === to ? [] : [{ bit: 1 << k, key: `${from} ${to}`, reverse: `${to} ${from}` }];
  });
}

/** An edge that stays is hidden if it was; a new one, if all those were that its face has lost. */
function mendedFlags(faces: readonly Face[]): (face: Face) => number {
  if (faces.every(({ flags }) => flags === 0)) return () => 0;
  const hidden = new Map(
    faces.flatMap(({ before, flags }) =>
      sidesOf(before).map(({ bit, key }) => [key, (flags & bit) !== 0] as const),
    ),
  );
  const staying = new Set(
    faces.flatMap(({ after }) => sidesOf(after).flatMap(({ key, reverse }) => [key, reverse])),
  );
  return ({ before, after, flags }) => {
    const lostHidden = sidesOf(before).every(({ bit, key }) => staying.has(key) || flags & bit);
    return sidesOf(after).reduce(
      (mended, { bit, key, reverse }) =>
        (hidden.get(key) ?? hidden.get(reverse) ?? lostHidden) ? mended | bit : mended & ~bit,
      flags,
    );
  };
}

type Spelled = readonly (readonly (string | undefined)[])[];

function indexEdits({ tokens }: Face, spelled: Spelled, flags: number): Edit[] {
  return spelled.map(([text], k) => ({
    ...(tokens[INDEX + k] as Token),
    content: String(Math.abs(Number(text)) * (flags & (1 << k) ? -1 : 1)),
  }));
}

/** A z or flags that the face left out, and needs, is added after the group that comes before it. */
function cornerEdits(face: Face, spelled: Spelled, flags: number, newline: string): Edit[] {
  const contents = new Map<Token, string>();
  let last = face.tokens[X] as Token;
  const put = (code: number, text: string | undefined): void => {
    const token = face.tokens[code];
    if (token !== undefined) contents.set(token, text ?? '0.0');
    else if (text !== undefined) contents.set(last, [contents.get(last), ` ${code}`, text].join(newline));
    last = token ?? last;
  };
  for (const [k, texts] of spelled.entries())
    for (const [axis, code] of [X, Y, Z].entries()) put(code + k, texts[axis]);
  if (flags !== face.flags) put(FLAGS, String(flags));
  return Array.from(contents, ([{ start, end }, content]) => ({ start, end, content }));
}
