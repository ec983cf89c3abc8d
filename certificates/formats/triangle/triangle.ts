// The files of Shewchuk's Triangle: .node for points, .ele for triangles, .poly for segments and holes.
import { inFile, inputError } from '../../base/errors.js';
import { NumberList } from '../../base/lists.js';
import { MAX_CONSTRAINTS, MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { note } from '../../base/remarks.js';
import { listed } from '../../base/words.js';
import { batched, type Chunks, decimal, row } from '../../bytes/chunks.js';
import { decodeText } from '../../bytes/encoding.js';
import { MOST_FIELDS, NEWLINE, Scanner } from '../../bytes/scanner.js';
import { extensionOf, type Source } from '../../bytes/source.js';
import { inRange, MeshBuilder, TagsBuilder } from '../shared/builder.js';
import type { Codec, MeshData, Part, Reading, ReadOptions } from '../shared/mesh-file.js';
import { position, sizesOf } from '../shared/writing.js';
import { type Carried, EXTRAS, grownCarried } from './carried.js';

const [RETURN, HASH, COMMA] = [0x0d, 0x23, 0x2c];

type Ending = '.node' | '.ele' | '.poly';

function readTriangle(source: Source, { beside, purpose, keepOriginal = false }: ReadOptions): Reading {
  const own = (['.node', '.ele'] as const).find((ending) => ending === extensionOf(source.name)) ?? '.poly';
  const used = [source.name];
  const reader = new TriangleReader(keepOriginal);
  /** Opens a file of the set, and returns a way to run steps on it. */
  const open = (ending: Ending): (<T>(step: (scanner: Scanner) => T) => T) | undefined => {
    const file = ending === own ? source : beside?.(ending);
    if (file === undefined) return undefined;
    if (file !== source) used.push(file.name);
    const scanner = inFile(file.name, () => new Scanner(file, { comment: '#', blanks: ',' }));
    return (step) => inFile(file.name, () => step(scanner));
  };

  // As in Triangle itself, points to triangulate are taken without the other files beside them.
  const whole = purpose !== 'points' || own === '.ele';
  const poly = whole || own === '.poly' ? open('.poly') : undefined;
  // A .node beside an .ele has the mesh's points. A .poly may have only those that it was made from.
  const node =
    own === '.poly' && !whole && poly?.((scanner) => scanner.nextRecord() && scanner.peek() !== 0x30)
      ? undefined
      : open('.node');
  node?.((scanner) => reader.points(scanner, true));
  poly?.((scanner) => reader.points(scanner, false));
  if (reader.mesh.pointCount === 0 && node === undefined)
    throw inputError('its points should be in a .node file beside it, and there is none');
  poly?.((scanner) => reader.segments(scanner));
  if (whole) open('.ele')?.((scanner) => reader.triangles(scanner));

  const { mesh, first, numbering } = reader;
  const remarks = [
    note('read', { files: used, first })`read ${listed(used)}, with points numbered from ${first}`,
  ];
  if (reader.hasHeights)
    remarks.push(note('z-from-attribute')`the first attribute of each point is carried as its z`);
  const holes = Float64Array.from(reader.holes);
  return {
    ...mesh.finish(),
    holes,
    ...(keepOriginal && { carried: reader.carried() }),
    regions: reader.regions.finish(),
    constraintTags: reader.markers.finish(),
    numbering: { ...numbering, points: first },
    remarks,
  };
}

/** Commas separate numbers. But where blanks alone give the rest of the line its `count`, they are decimal marks. */
function refuseDecimalCommas(scanner: Scanner, count: number): void {
  const { bytes, at } = scanner;
  let end = at;
  let commas = false;
  for (; bytes[end] !== NEWLINE && bytes[end] !== RETURN && bytes[end] !== HASH; end++)
    commas ||= bytes[end] === COMMA;
  if (!commas) return;
  const fields = decodeText(bytes.subarray(at, end)).trim().split(/\s+/);
  if (fields.length >= count && fields.every((field) => /^[^,]+(,\d[^,]*)?$/.test(field)))
    throw scanner.error(
      'the numbers have decimal commas, and in these files a comma ends a number: use decimal points',
    );
}

class TriangleReader {
  readonly mesh = new MeshBuilder();
  readonly regions = new TagsBuilder();
  readonly markers = new TagsBuilder();
  readonly holes: number[] = [];
  readonly numbering = { triangles: 0, constraints: 0 };
  first = 0;
  hasHeights = false;
  private width = 0;
  private readonly attributes = new NumberList();
  private readonly pointMarkers = new NumberList();
  private readonly seeds: string[] = [];

  constructor(private readonly keeps: boolean) {}

  /** None if some value is no number: the mesh does not depend on them, so that is no error. */
  carried(): Carried | undefined {
    const [attributes, markers] = [this.attributes.view(), this.pointMarkers.view()];
    if (this.width > MOST_FIELDS || ![attributes, markers].every((list) => list.every(Number.isFinite)))
      return undefined;
    const { width, seeds, mesh } = this;
    return { pointCount: mesh.pointCount, width, attributes, seeds, ...(markers.length > 0 && { markers }) };
  }

  /** As in Triangle, what a line leaves out is 0. */
  private keepRest(scanner: Scanner, hasMarker: boolean): void {
    if (this.width > MOST_FIELDS) return;
    for (let left = this.width; left > 0; left--) this.attributes.push(Number(scanner.word()));
    if (hasMarker) this.pointMarkers.push(Number(scanner.word()));
  }

  /** A line that starts with a count. Triangle lets the numbers after it be left out. */
  private header(scanner: Scanner, noun: string, limit: number, ...defaults: number[]): number[] {
    scanner.nextRecord();
    const count = scanner.promise(scanner.integer(`the number of ${noun}s`), noun, 2, limit);
    const rest = defaults.map((value) =>
      scanner.more() ? scanner.integer('a number of the header') : value,
    );
    scanner.skipLine();
    return [count, ...rest];
  }

  /** Reads numbered lines, and returns the first number. */
  private lines(scanner: Scanner, noun: string, count: number, read: () => void): number {
    let first = 0;
    for (let k = 0; k < count; k++) {
      scanner.record(noun, k, count);
      const number = scanner.integer(`the number of a ${noun}`);
      if (k === 0) first = number;
      // Other files name points by these numbers, so with a break in them there would be two readings.
      if (noun === 'point' && number !== first + k)
        throw scanner.error(`points must be numbered in order: expected ${first + k}, found ${number}`);
      read();
      scanner.skipLine();
    }
    return first;
  }

  points(scanner: Scanner, alone: boolean): void {
    const [count, dimension, attributes, markers] = this.header(scanner, 'point', MAX_POINTS, 2, 0, 0);
    if (dimension !== 2 && dimension !== 3)
      throw scanner.error(`the header above gives ${dimension} dimensions, not 2`);
    const { mesh } = this;
    const known = mesh.pointCount;
    const hasHeights = dimension + attributes > 2;
    if (known === 0 && count > 0) this.width = Math.max(0, dimension + attributes - 3);
    let p = 0;
    const first = this.lines(scanner, 'point', count, () => {
      refuseDecimalCommas(scanner, dimension + attributes + markers);
      const [x, y] = [scanner.number(), scanner.number()];
      if (known === 0) mesh.point(x, y, hasHeights && scanner.more() ? scanner.number('an attribute') : 0);
      else if (p >= known || x !== mesh.coords.view()[2 * p] || y !== mesh.coords.view()[2 * p + 1]) {
        throw scanner.error(
          'this point differs from the one in the .node file beside it: the two files are not of one mesh',
        );
      }
      if (known === 0 && this.keeps) this.keepRest(scanner, markers > 0);
      p++;
    });
    if (alone) scanner.endFile();
    if (count === 0) return;
    if (known > 0 && first !== this.first)
      throw scanner.error('the points above are numbered differently in the .node file');
    if (known > 0) return;
    this.first = first;
    this.hasHeights = dimension === 2 && hasHeights;
    if (dimension + attributes > 3) mesh.extras.add(EXTRAS.attributes);
    if (markers > 0) mesh.extras.add(EXTRAS.markers);
  }

  private index(scanner: Scanner): number {
    return inRange(scanner, scanner.integer('the number of a point'), this.mesh.pointCount, this.first);
  }

  segments(scanner: Scanner): void {
    const [count, markers] = this.header(scanner, 'segment', MAX_CONSTRAINTS, 0);
    this.numbering.constraints = this.lines(scanner, 'segment', count, () => {
      this.mesh.constraint(this.index(scanner), this.index(scanner));
      this.markers.push(markers > 0 && scanner.more() ? [scanner.number('a marker')] : []);
    });
    const [holes] = scanner.nextRecord() ? this.header(scanner, 'hole', MAX_POINTS) : [0];
    this.lines(scanner, 'hole', holes, () => {
      refuseDecimalCommas(scanner, 2);
      this.holes.push(scanner.number(), scanner.number());
    });
    const [regions] = scanner.nextRecord() ? this.header(scanner, 'region', MAX_POINTS) : [0];
    this.lines(scanner, 'region', regions, () => {
      this.mesh.extras.add(EXTRAS.seeds);
      if (this.keeps)
        this.seeds.push(
          [0, 1, 2, 3]
            .map(() => scanner.word())
            .join(' ')
            .trim(),
        );
    });
    scanner.endFile();
  }

  triangles(scanner: Scanner): void {
    const [count, corners, attributes] = this.header(scanner, 'triangle', MAX_TRIANGLES, 3, 0);
    if (corners !== 3)
      throw scanner.error(
        `the header above gives ${corners} points to an element, and only triangles of 3 can be judged`,
      );
    scanner.bounded(attributes, 'the attributes of a triangle', MOST_FIELDS);
    this.numbering.triangles = this.lines(scanner, 'triangle', count, () => {
      this.mesh.triangle(this.index(scanner), this.index(scanner), this.index(scanner));
      const values: number[] = [];
      while (values.length < attributes) values.push(scanner.number('an attribute'));
      if (attributes > 0) this.regions.push(values);
      if (scanner.more()) throw scanner.unexpected('the end of the line');
    });
    scanner.endFile();
  }
}

function writeTriangle(mesh: MeshData): Part[] {
  const { points, triangles, constraints } = sizesOf(mesh);
  const { regions, constraintTags, holes = new Float64Array(0) } = mesh;
  const carried = grownCarried(mesh);
  const { width = 0, markers: pointMarkers, seeds = [] } = carried ?? {};
  const first = mesh.numbering?.points === 0 ? 0 : 1;
  const attributes = regions?.values.reduce((most, value) => Math.max(most, value.length), 0) ?? 0;
  const tags = (value: readonly number[] | undefined, count: number): string =>
    Array.from({ length: count }, (_, k) => ` ${decimal(value?.[k] ?? 0)}`).join('');
  function* section(header: string, count: number, line: (k: number) => string): Chunks {
    yield `${header}\n`;
    yield* batched(count, (k) => `${k + first} ${line(k)}\n`);
  }
  function* poly(): Chunks {
    const markers = constraintTags === undefined ? 0 : 1;
    const marker = (c: number): string => tags(constraintTags?.values[constraintTags.of[c]], markers);
    yield* section(
      `0 2 0 0\n${constraints} ${markers}`,
      constraints,
      (c) => row(mesh.constraints, 2, c, ' ', first) + marker(c),
    );
    yield* section(`${holes.length / 2}`, holes.length / 2, (k) => row(holes, 2, k, ' '));
    if (seeds.length > 0) yield* section(`${seeds.length}`, seeds.length, (k) => seeds[k]);
  }
  // A first attribute that is 0 throughout is no z, but the others must keep their columns.
  const z = mesh.z ?? (width > 0 ? new Float64Array(points) : undefined);
  const placed = { ...mesh, z };
  const node = (p: number): string =>
    position(placed, p, ' ') +
    (carried && width > 0 ? ` ${row(carried.attributes, width, p, ' ')}` : '') +
    (pointMarkers ? ` ${pointMarkers[p]}` : '');
  const element = (t: number): string =>
    row(mesh.triangles, 3, t, ' ', first) + tags(regions?.values[regions.of[t]], attributes);
  return [
    {
      ending: '.node',
      chunks: section(`${points} 2 ${z ? 1 + width : 0} ${pointMarkers ? 1 : 0}`, points, node),
      carries: carried && Object.values(EXTRAS),
    },
    { ending: '.ele', chunks: section(`${triangles} 3 ${attributes}`, triangles, element) },
    { ending: '.poly', chunks: poly(), empty: constraints + holes.length + seeds.length === 0 },
  ];
}

export const triangle: Codec = { read: readTriangle, write: writeTriangle };
