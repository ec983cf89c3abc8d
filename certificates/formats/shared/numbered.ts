// Gathers a text of numbered nodes and of elements that name them, in any order, so that it can be given back whole.

import { inputError } from '../../base/errors.js';
import { MAX_FACE_CORNERS } from '../../base/faces.js';
import { IndexList, NumberList } from '../../base/lists.js';
import { requireWithinLimit } from '../../base/mesh.js';
import { note, type Remark, warning } from '../../base/remarks.js';
import { editedText } from '../../bytes/edits.js';
import type { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { MeshBuilder, NotTriangles, NumberIndex } from './builder.js';
import { type Reading, type ReadOptions, remarked } from './mesh-file.js';
import { Corners, type Original } from './original.js';

const SPACE = 0x20;
/** More than the scanner looks ahead, so that the blanks before a corner stay in its window. */
const LOOKAHEAD = 8192;
/** Fortran drops the letter from an exponent of three digits. */
const BARE_EXPONENT = /^([-+]?(?:\d+\.\d*|\.\d+))([-+]\d{3})$/;
const DEPTH =
  'z is the third number of each node as the file has it: a depth, positive down, or another nodal value';

/** Whether the next token of the line begins as a number does. */
export function atNumber(scanner: Scanner): boolean {
  const byte = scanner.peek();
  return (byte >= 0x30 && byte <= 0x39) || byte === 0x2b || byte === 0x2d || byte === 0x2e;
}

export function withDepths(reading: Reading): Reading {
  return remarked(reading, ...(reading.z === undefined ? [] : [note('z-is-depth')`${DEPTH}`]));
}

/** Node numbers as the file gives them, and the line of each group of `width`, until all the nodes are known. */
class Mentions {
  private readonly numbers = new NumberList();
  private readonly lines = new IndexList();

  constructor(private readonly width: number) {}

  add(number: number, line: number): void {
    if (this.numbers.length % this.width === 0) this.lines.push(line);
    this.numbers.push(number);
  }

  resolve(index: NumberIndex, points: Uint32Array = new Uint32Array(this.numbers.length)): Uint32Array {
    const numbers = this.numbers.view();
    for (let k = 0; k < numbers.length; k++) {
      const point = index.find(numbers[k]);
      if (point === -1)
        throw inputError(
          `line ${this.lines.view()[Math.floor(k / this.width)]}: the file has no node ${numbers[k]}`,
        );
      points[k] = point;
    }
    return points;
  }
}

export class NumberedMesh {
  private readonly mesh = new MeshBuilder();
  readonly extras: Set<string> = this.mesh.extras;
  private readonly nodeNumbers = new NumberList();
  private readonly nodeLines = new IndexList();
  private readonly triangleNumbers = new NumberList();
  private readonly corners = new Mentions(3);
  private readonly ends = new Mentions(2);
  private readonly faceCorners = new Mentions(1);
  private readonly lone = new Mentions(1);
  private readonly others = new NotTriangles();
  private readonly places: Corners | undefined;
  /** Whether the corners stand in columns, which a rewriting must keep. */
  private aligned = false;
  private misnumbered: Remark | undefined;

  constructor(
    private readonly source: Source,
    private readonly scanner: Scanner,
    { keepOriginal }: ReadOptions,
  ) {
    this.places = keepOriginal ? new Corners() : undefined;
  }

  get triangleCount(): number {
    return this.triangleNumbers.length;
  }

  /** A list that a header has promised, with an item on each line. What `item` leaves of its line is passed over. */
  records(noun: string, count: number, limit: number, item: (index: number) => void): void {
    const { scanner } = this;
    scanner.promise(count, noun, 4, limit);
    for (let k = 0; k < count; k++) {
      scanner.record(noun, k, count);
      item(k);
      scanner.skipLine();
    }
  }

  /** Passes this line, and the lines of numbers under it. */
  passOver(extra: string): void {
    this.extras.add(extra);
    do this.scanner.skipLine();
    while (this.scanner.nextRecord() && atNumber(this.scanner));
  }

  nodeNumber(): number {
    return this.scanner.integer('a node number');
  }

  /** Reads x, y and, as `axes` says, z; by default, if the line has it. */
  node(number: number, axes?: number): void {
    const [x, y] = [this.coordinate(), this.coordinate()];
    const hasZ = axes === undefined ? this.scanner.more() : axes === 3;
    this.mesh.point(x, y, hasZ ? this.coordinate() : 0);
    this.nodeNumbers.push(number);
    this.nodeLines.push(this.scanner.line);
  }

  /** For a model that finds a node by its place in the list, whatever label its line has. */
  nodeInPlace(place: number, label: number, axes?: number): void {
    if (label !== place && this.misnumbered === undefined) {
      const text = `${this.scanner.place()}: node ${place} of the list is labelled ${label}; elements are taken to name nodes by their places, as does this report`;
      this.misnumbered = warning('nodes-by-place', { place, label })`${text}`;
    }
    this.node(place, axes);
  }

  private coordinate(): number {
    try {
      return this.scanner.number();
    } catch (error) {
      const parts = BARE_EXPONENT.exec(this.scanner.word());
      const value = parts === null ? Number.NaN : Number(`${parts[1]}e${parts[2]}`);
      if (Number.isFinite(value)) return value;
      throw error;
    }
  }

  /** Reads three corners. */
  triangle(number: number): void {
    // The builder keeps the limit now, and gets the points when they are known.
    this.mesh.triangle(0, 0, 0);
    this.triangleNumbers.push(number);
    for (let i = 0; i < 3; i++)
      this.corners.add(this.places ? this.placedCorner(this.places) : this.nodeNumber(), this.scanner.line);
  }

  /** Reads three corners, and a fourth unless that is 0 or absent. */
  triangleOrQuadrilateral(number: number): void {
    const { scanner, places } = this;
    const spans: [number, number][] = [];
    const pending = places && { add: (start: number, end: number) => spans.push([start, end]) };
    const corners = [0, 1, 2].map(() => (pending ? this.placedCorner(pending) : this.nodeNumber()));
    const fourth = scanner.more() ? this.nodeNumber() : 0;
    if (fourth === 0) {
      this.mesh.triangle(0, 0, 0);
      this.triangleNumbers.push(number);
      for (const corner of corners) this.corners.add(corner, scanner.line);
      for (const [start, end] of spans) places?.add(start, end);
    } else {
      this.mesh.otherFaces.add([0, 0, 0, 0], number);
      for (const corner of [...corners, fourth]) this.faceCorners.add(corner, scanner.line);
    }
  }

  /** A corner's place includes the spaces before it, but for one. */
  private placedCorner(places: Pick<Corners, 'add'>): number {
    const { scanner } = this;
    if (scanner.end - scanner.at < LOOKAHEAD) scanner.ensure(LOOKAHEAD);
    scanner.peek();
    let spare = 0;
    while (scanner.bytes[scanner.at - spare - 1] === SPACE && scanner.bytes[scanner.at - spare - 2] === SPACE)
      spare++;
    this.aligned ||= spare > 0;
    const start = scanner.position - spare;
    const number = this.nodeNumber();
    places.add(start, scanner.position);
    return number;
  }

  /** Between two nodes, by their numbers. */
  constraint(from: number, to: number, line: number = this.scanner.line): void {
    this.mesh.constraint(0, 0);
    this.ends.add(from, line);
    this.ends.add(to, line);
  }

  pointElement(node: number): void {
    this.lone.add(node, this.scanner.line);
    this.extras.add('point elements');
  }

  /** Reads four or more corners. */
  face(number: number, count: number): void {
    requireWithinLimit(count, MAX_FACE_CORNERS, 'corner');
    this.mesh.otherFaces.add(new Uint32Array(count), number);
    for (let i = 0; i < count; i++) this.faceCorners.add(this.nodeNumber(), this.scanner.line);
  }

  otherFace(corners: number): void {
    this.others.add(corners, () => this.scanner.place());
  }

  /** `cellData` names what the file has for each triangle besides its region. */
  finish(cellData: readonly string[] = []): Reading {
    this.others.refuse();
    const numbers = this.nodeNumbers.view();
    const index = new NumberIndex(numbers);
    const repeated = index.repeated();
    if (repeated !== undefined)
      throw inputError(
        `line ${this.nodeLines.view()[numbers.lastIndexOf(repeated)]}: there is already a node ${repeated}`,
      );
    for (const data of cellData) this.extras.add(data);
    const mesh = this.mesh.finish();
    this.corners.resolve(index, mesh.triangles);
    this.ends.resolve(index, mesh.constraints);
    this.faceCorners.resolve(index, mesh.otherFaces?.corners);
    const auxiliary = this.lone.resolve(index);
    return {
      ...mesh,
      // In a cloud of points, the point elements are the data themselves.
      ...(auxiliary.length > 0 && this.triangleCount > 0 && { auxiliary }),
      ...(this.misnumbered && { remarks: [this.misnumbered] }),
      numbering: { points: brief(numbers), triangles: brief(this.triangleNumbers.view()), constraints: 1 },
      original: this.places && originalOf(this.source, this.places, numbers, this.aligned, cellData),
    };
  }
}

function brief(numbers: Float64Array): Float64Array | 1 {
  return numbers.every((number, k) => number === k + 1) ? 1 : numbers;
}

function originalOf(
  source: Source,
  places: Corners,
  numbers: Float64Array,
  aligned: boolean,
  cellData: readonly string[],
): Original {
  return {
    cellData,
    rewrite: (changes, triangles) =>
      editedText(
        source,
        places.edits(changes, triangles, (point, width) =>
          String(numbers[point]).padStart(aligned ? width : 0),
        ),
      ),
  };
}
