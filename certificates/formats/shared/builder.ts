// Gathers a mesh as a reader finds it, within the limits.

import { inputError } from '../../base/errors.js';
import { FacesBuilder, MAX_FACE_CORNERS } from '../../base/faces.js';
import { IndexList, NumberList } from '../../base/lists.js';
import { MAX_CONSTRAINTS, MAX_POINTS, MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import { fault, option, type Phrase, phrase, type Remark } from '../../base/remarks.js';
import { counted } from '../../base/words.js';
import type { Scanner } from '../../bytes/scanner.js';
import type { MeshData, ReadOptions, Tags } from './mesh-file.js';

export class MeshBuilder {
  readonly coords: NumberList = new NumberList();
  readonly z: NumberList = new NumberList();
  readonly triangles: IndexList = new IndexList();
  readonly constraints: IndexList = new IndexList();
  readonly otherFaces: FacesBuilder = new FacesBuilder();
  readonly extras: Set<string> = new Set();

  get pointCount(): number {
    return this.z.length;
  }

  point(x: number, y: number, z: number): void {
    if (this.z.length === MAX_POINTS) requireWithinLimit(MAX_POINTS + 1, MAX_POINTS, 'point');
    this.coords.push(x);
    this.coords.push(y);
    this.z.push(z);
  }

  triangle(a: number, b: number, c: number): void {
    if (this.triangles.length === 3 * MAX_TRIANGLES)
      requireWithinLimit(MAX_TRIANGLES + 1, MAX_TRIANGLES, 'triangle');
    this.triangles.push(a);
    this.triangles.push(b);
    this.triangles.push(c);
  }

  constraint(a: number, b: number): void {
    if (this.constraints.length === 2 * MAX_CONSTRAINTS)
      requireWithinLimit(MAX_CONSTRAINTS + 1, MAX_CONSTRAINTS, 'constraint');
    this.constraints.push(a);
    this.constraints.push(b);
  }

  /** One that is no triangle. `corner` is asked for each in turn, once their count is known to be within the limit. */
  face(count: number, number: number, corner: (k: number) => number): void {
    requireWithinLimit(count, MAX_FACE_CORNERS, 'corner');
    const corners: number[] = [];
    while (corners.length < count) corners.push(corner(corners.length));
    this.otherFaces.add(corners, number);
  }

  finish(): MeshData {
    return {
      coords: this.coords.view(),
      z: heights(this.z.view()),
      triangles: this.triangles.view(),
      constraints: this.constraints.view(),
      ...this.otherFaces.finish(),
      extras: [...this.extras],
    };
  }
}

/** A z that is 0 everywhere is no z: it is what a format with three coordinates writes for none. */
export function heights(z: Float64Array): Float64Array | undefined {
  for (let p = 0; p < z.length; p++) if (!Object.is(z[p], 0)) return z;
  return undefined;
}

export function notATriangle(corners: number): string {
  const shape = corners === 4 ? 'is a quadrilateral' : `has ${counted(corners, 'corner')}`;
  return `this face ${shape}, and only triangles can be judged`;
}

export function outOfRange(index: number, count: number, first: number): string {
  return `point ${index} is out of range: there are ${counted(count, 'point')}, numbered from ${first}`;
}

/** For indices that are out of range, and would not be if they counted from 1. */
export function countsFromOne(cause: string): Remark {
  return fault('counts-from-one')`${cause}; if the file counts from 1, add ${option('indexBase', 1)}`;
}

/** An index that the scanner has just read, counted from 0. */
export function inRange(scanner: Scanner, index: number, count: number, first = 0): number {
  if (Number.isInteger(index) && index >= first && index < first + count) return index - first;
  throw scanner.error(outOfRange(index, count, first));
}

/** A coordinate that the scanner has just read from binary data. */
export function finite(scanner: Scanner, value: number): number {
  if (Number.isFinite(value)) return value;
  throw scanner.error(`the coordinate before this is ${value}, not a finite number`);
}

export class TagsBuilder {
  private readonly of = new IndexList();
  private readonly ofFaces = new IndexList();
  private readonly values: (readonly number[])[] = [];
  private readonly known = new Map<string, number>();

  /** The other faces have a list of their own, and share the triangles' values. */
  push(value: readonly number[], isOtherFace = false): void {
    const key = value.join();
    if (!this.known.has(key)) this.known.set(key, this.values.push(value) - 1);
    (isOtherFace ? this.ofFaces : this.of).push(this.known.get(key) as number);
  }

  /** Adds a tag to the last item, unless it has that tag already. */
  extendLast(tag: number, isOtherFace = false): boolean {
    const of = isOtherFace ? this.ofFaces : this.of;
    const last = this.values[of.view()[of.length - 1]];
    if (last.length === 0 || last.includes(tag)) return false;
    of.pop();
    this.push([...last, tag], isOtherFace);
    return true;
  }

  finish(names?: ReadonlyMap<number, string>): Tags | undefined {
    return this.values.some((value) => value.length > 0)
      ? { of: this.of.view(), values: this.values, names }
      : undefined;
  }

  finishRegions(names?: ReadonlyMap<number, string>): Pick<MeshData, 'regions' | 'faceTags'> {
    const regions = this.finish(names);
    if (regions === undefined || this.ofFaces.length === 0) return { regions };
    const faceTags = { ...regions, of: this.ofFaces.view() };
    return this.of.length === 0 ? { faceTags } : { regions, faceTags };
  }
}

/** Finds points by the numbers that a file gives them, which may be sparse and in any order. */
export class NumberIndex {
  private readonly order: Uint32Array;

  constructor(private readonly numbers: ArrayLike<number>) {
    this.order = Uint32Array.from({ length: numbers.length }, (_, p) => p);
    if (this.order.some((p) => p > 0 && numbers[p] < numbers[p - 1]))
      this.order.sort((p, q) => numbers[p] - numbers[q]);
  }

  /** A number that two points have. */
  repeated(): number | undefined {
    const { order, numbers } = this;
    const k = order.findIndex((p, at) => at > 0 && numbers[p] === numbers[order[at - 1]]);
    return k === -1 ? undefined : numbers[order[k]];
  }

  /** -1 if no point has the number. */
  find(number: number): number {
    const { order, numbers } = this;
    if (numbers[number - numbers[0]] === number) return number - numbers[0];
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (numbers[order[middle]] < number) low = middle + 1;
      else high = middle;
    }
    return numbers[order[low]] === number ? order[low] : -1;
  }
}

export const HOLD_THEM: Phrase = phrase`${option('mixed', true)} holds such faces fixed`;

/** Counts the faces that are not triangles, so that the refusal can say how many there are, and where the first is. */
export class NotTriangles {
  private count = 0;
  private quadrilaterals = 0;
  private first = '';
  /** How many of them `mixed` would let in. */
  private admissible = 0;
  private readonly areRead: boolean;

  /** To make new triangles, the old faces may be of any kind. */
  constructor({ mixed, purpose }: ReadOptions = {}) {
    this.areRead = mixed === true || purpose === 'points';
  }

  /** For a format that has other faces under `mixed`: tells whether to read this one, and counts it if not. */
  admits(corners: number, place: () => string): boolean {
    if (corners > 3 && this.areRead) return true;
    if (corners > 3) this.admissible++;
    this.add(corners, place);
    return false;
  }

  /** `place` is called only for the first: it gives such words as "line 12". */
  add(corners: number, place: () => string): void {
    if (this.count++ === 0) this.first = `${place()}: ${notATriangle(corners)}`;
    if (corners === 4) this.quadrilaterals++;
  }

  refuse(): void {
    if (this.count === 0) return;
    const all =
      this.quadrilaterals === this.count
        ? counted(this.count, 'quadrilateral')
        : counted(this.count, 'face that is not a triangle', 'faces that are not triangles');
    const cause = `${this.first}; the file has ${all}`;
    if (this.admissible < this.count) throw inputError(cause);
    throw inputError(fault('other-faces', { count: this.count })`${cause}; ${HOLD_THEM}`);
  }
}
