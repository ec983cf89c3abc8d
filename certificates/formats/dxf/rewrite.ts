// Gives a drawing back with other corners in some of its faces.
import { inputError } from '../../base/errors.js';
import type { Chunks } from '../../bytes/chunks.js';
import { type Edit, editedText } from '../../bytes/edits.js';
import { textStart } from '../../bytes/encoding.js';
import type { Source } from '../../bytes/source.js';
import type { ChangeList } from '../shared/original.js';
import { Entities, FLAGS, INDEX, X, Y, Z } from './entities.js';
import { cornersOfFace, indicesOfFace, type Slots, sameIndex, samePosition, slotsOf } from './faces.js';

/** The owner of every 3DFACE. That of a polyface's face is the line of its POLYLINE. */
const LOOSE = 0;

/** The groups that may change. A 3DFACE has three for each slot and then its flags; a polyface's face, one for each slot. */
const CORNER_CODES = [...[0, 1, 2, 3].flatMap((k) => [X + k, Y + k, Z + k]), FLAGS];
const INDEX_CODES = [0, 1, 2, 3].map((k) => INDEX + k);
const WIDTH = CORNER_CODES.length;

interface Face {
  /** Its place among those that change. */
  readonly index: number;
  readonly owner: number;
  /** The point in each slot. */
  readonly before: readonly number[];
  readonly after: readonly number[];
  /** Bit k hides the edge from slot k to the next. */
  readonly flags: number;
}

interface Layout {
  /** Where each triangle's entity begins. */
  readonly lines: Float64Array;
  readonly hasPolyfaces: boolean;
}

export function rewritten(
  source: Source,
  layout: Layout,
  changes: ChangeList,
  triangles: Uint32Array,
): Chunks | string {
  const faces = new ChangedFaces(source, layout, changes, triangles);
  if (!faces.areSpelled())
    return 'a flip crosses the border of a polyface mesh, which has vertices of its own';
  return editedText(source, faces.edits(/\r\n?|\n/.exec(textStart(source))?.[0] ?? '\n'));
}

/** Nearly all of a drawing's faces may change, so what is known of them is kept in columns. */
class ChangedFaces {
  private readonly owners: Float64Array;
  private readonly flags: Float64Array;
  /** Few differ, so each face has only the place of its own in `kinds`. */
  private readonly kindOf: Uint8Array;
  private readonly kinds: Slots[] = [];
  /** Where the first group's value starts; and from there, where each one's does. */
  private readonly starts: Float64Array;
  private readonly offsets: Int32Array;
  /** 0 for a group that is left out. */
  private readonly lengths: Uint16Array;
  // Flips bring no new point, so the faces that change spell all the points that they will need.
  /** The x, y and z of each point of a 3DFACE. A z that is left out is "". */
  private readonly coordinates: (string | undefined)[];
  /** The last face's spelling of a point is the one that counts. Among 3DFACEs alone, which that is can be known ahead. */
  private readonly lastAt?: Uint32Array;
  /** For each polyface, its number for each point. */
  private readonly indices = new Map<number, Map<number, number>>();

  /** Reads the file again, so that a reading need not keep the place of every number in it. */
  constructor(
    source: Source,
    { lines, hasPolyfaces }: Layout,
    private readonly changes: ChangeList,
    private readonly triangles: Uint32Array,
  ) {
    const { length } = changes;
    this.owners = new Float64Array(length);
    this.flags = new Float64Array(length);
    this.kindOf = new Uint8Array(length);
    this.starts = new Float64Array(length);
    this.offsets = new Int32Array(WIDTH * length);
    this.lengths = new Uint16Array(WIDTH * length);
    const pointCount = triangles.reduce((most, p) => Math.max(most, p + 1), 0);
    this.coordinates = new Array(3 * pointCount);
    if (!hasPolyfaces) {
      this.lastAt = new Uint32Array(pointCount);
      for (const { triangle } of changes)
        for (let h = 3 * triangle; h < 3 * triangle + 3; h++) this.lastAt[triangles[h]] = triangle;
    }
    let wanted = 0;
    const entity = new Entities(source, (line) => line === wanted);
    let [polyline, index] = [LOOSE, 0];
    for (const { triangle } of changes) {
      wanted = lines[triangle];
      while (entity.line !== wanted) {
        if (!entity.next()) throw inputError('the file has changed since it was read');
        if (entity.type === 'POLYLINE') polyline = entity.line;
      }
      this.add(index++, entity, entity.type === 'VERTEX' ? polyline : LOOSE, triangle);
    }
  }

  private add(index: number, entity: Entities, owner: number, triangle: number): void {
    const { tokens } = entity;
    const { coordinates, kinds } = this;
    const indices = owner === LOOSE ? undefined : indicesOfFace(entity);
    const slots = (
      indices ? slotsOf(indices, sameIndex) : slotsOf(cornersOfFace(entity), samePosition)
    ) as Slots;
    const kind = kinds.findIndex((one) => one.length === slots.length && one.every((i, k) => i === slots[k]));
    this.kindOf[index] = kind === -1 ? kinds.push(slots) - 1 : kind;
    this.owners[index] = owner;
    this.flags[index] =
      indices?.reduce((flags, one, k) => flags | (Number(one < 0) << k), 0) ?? entity.value(FLAGS);
    const codes = indices ? INDEX_CODES : CORNER_CODES;
    this.starts[index] = tokens.starts[codes[0]];
    for (let j = 0; j < codes.length; j++) {
      this.offsets[WIDTH * index + j] = tokens.starts[codes[j]] - tokens.starts[codes[0]];
      this.lengths[WIDTH * index + j] = tokens.lengths[codes[j]];
    }
    if (indices && !this.indices.has(owner)) this.indices.set(owner, new Map());
    for (let k = 0; k < slots.length; k++) {
      const point = this.triangles[3 * triangle + slots[k]];
      if (indices) this.indices.get(owner)?.set(point, Math.abs(indices[k]));
      else if (this.lastAt === undefined || this.lastAt[point] === triangle)
        for (let axis = 0; axis < 3; axis++)
          coordinates[3 * point + axis] = tokens.text(codes[3 * k + axis], coordinates[3 * point + axis]);
    }
  }

  private *faces(): Generator<Face> {
    let index = 0;
    for (const { triangle, corners } of this.changes) {
      const slots = this.kinds[this.kindOf[index]];
      yield {
        owner: this.owners[index],
        flags: this.flags[index],
        before: slots.map((i) => this.triangles[3 * triangle + i]),
        after: slots.map((i) => corners[i]),
        index: index++,
      };
    }
  }

  /** Whether each face's owner has the points that it is to get. */
  areSpelled(): boolean {
    let index = 0;
    for (const { corners } of this.changes) {
      const own = this.indices.get(this.owners[index++]);
      if (!corners.every((p) => (own ? own.has(p) : this.coordinates[3 * p] !== undefined))) return false;
    }
    return true;
  }

  *edits(newline: string): Generator<Edit> {
    const flagsOf = this.flags.some((flags) => flags !== 0) ? mendedFlags([...this.faces()]) : () => 0;
    for (const face of this.faces()) {
      const flags = flagsOf(face);
      const edits =
        face.owner === LOOSE ? this.cornerEdits(face, flags, newline) : this.indexEdits(face, flags);
      // A face may have its groups in any order.
      if (edits.some((edit, k) => k > 0 && edit.start < edits[k - 1].start))
        edits.sort((a, b) => a.start - b.start);
      for (let k = 0; k < edits.length; k++) yield edits[k];
    }
  }

  /** Of the value of a face's group j. */
  private edit(index: number, j: number, content: string): Edit {
    const start = this.starts[index] + this.offsets[WIDTH * index + j];
    return { start, end: start + this.lengths[WIDTH * index + j], content };
  }

  private indexEdits({ index, owner, after }: Face, flags: number): Edit[] {
    const own = this.indices.get(owner) as Map<number, number>;
    return after.map((point, k) => this.edit(index, k, `${flags & (1 << k) ? '-' : ''}${own.get(point)}`));
  }

  /** A z or flags that the face left out, and needs, is added after the group that comes before it. */
  private cornerEdits({ index, after, flags: old }: Face, flags: number, newline: string): Edit[] {
    const edits: Edit[] = [];
    const put = (j: number, text: string): void => {
      if (this.lengths[WIDTH * index + j] > 0) edits.push(this.edit(index, j, text || '0.0'));
      else if (text !== '') {
        const { end } = edits[edits.length - 1];
        edits.push({ start: end, end, content: ['', ` ${CORNER_CODES[j]}`, text].join(newline) });
      }
    };
    for (let k = 0; k < after.length; k++)
      for (let axis = 0; axis < 3; axis++) put(3 * k + axis, this.coordinates[3 * after[k] + axis] as string);
    if (flags !== old) put(WIDTH - 1, String(flags));
    return edits;
  }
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
