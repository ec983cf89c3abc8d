// Extends the data of an MSH file to new nodes and elements.
import { toBytes } from '../../bytes/chunks.js';
import type { Edit } from '../../bytes/edits.js';
import type { Scanner } from '../../bytes/scanner.js';
import { type Grown, positionOf, valuesBetween } from '../shared/grown.js';
import type { Fields } from './fields.js';

export interface Element {
  /** In version 4 its block's dimension, entity and type; in version 2 its type and further tags. */
  readonly head: readonly number[];
  readonly corners: readonly number[];
  /** The first takes its place and its tag. */
  readonly pieces: Piece[];
}

export interface Piece {
  readonly of: Element;
  readonly corners: readonly number[];
  tag: number;
}

interface Context {
  readonly scanner: Scanner;
  readonly fields: Fields;
  readonly grown: Grown;
  /** Of all the nodes. */
  readonly tags: ArrayLike<number>;
  readonly changed: ReadonlyMap<number, Element>;
  readonly added: readonly Piece[];
  row(whole: readonly number[], values: readonly number[]): Edit['content'];
}

/** Reads a section of data. What it has no value for passes none on. */
export function grownView(section: string, context: Context): Edit[] {
  const { scanner, fields, grown, tags, changed, added, row } = context;
  for (let left = scanner.integer('a count'); left > 0 && scanner.more(); left--) scanner.skipLine();
  for (let left = scanner.integer('a count'); left > 0; left--) scanner.word();
  const [, width, count] = Array.from({ length: scanner.integer('a count') }, () => {
    scanner.peek();
    return { start: scanner.position, value: scanner.integer('a tag', -Infinity), end: scanner.position };
  });
  if (count === undefined) throw scanner.error(`$${section} does not say how many values it has`);
  fields.begin();

  const [atNodes, atCorners] = [section === 'NodeData', section === 'ElementNodeData'];
  const ends = new Set(Array.from(grown.growth.between, (p) => tags[p]));
  const ofNodes = new Map<number, number[]>();
  const ofElements = new Map<Element, number[]>();
  const edits: Edit[] = [];
  const rowOf = (tag: number, piece: Piece, values: number[]): Edit['content'] =>
    atCorners
      ? row([tag, values.length / width.value], atCornersOf(piece, values, width.value, grown))
      : row([tag], values);
  for (let k = 0; k < count.value; k++) {
    const start = fields.start();
    const tag = fields.int('a tag');
    const length = width.value * (atCorners ? fields.int('a count') : 1);
    const values = Array.from({ length: scanner.bounded(length, 'the values of a row') }, () =>
      fields.datum(),
    );
    const element = atNodes ? undefined : changed.get(tag);
    if (atNodes && ends.has(tag)) ofNodes.set(tag, values);
    if (element) ofElements.set(element, values);
    if (element && atCorners)
      edits.push({ start, end: fields.start(), content: rowOf(tag, element.pieces[0], values) });
  }

  const rows: Edit['content'][] = [];
  const { given, between, shares } = grown.growth;
  for (const [k, share] of shares.entries()) {
    const [from, to] = [0, 1].map((i) => ofNodes.get(tags[between[2 * k + i]]));
    if (from === undefined || to === undefined) continue;
    const values = valuesBetween(from, to, share);
    ofNodes.set(tags[given + k], values);
    rows.push(row([tags[given + k]], values));
  }
  for (const piece of added) {
    const values = ofElements.get(piece.of);
    if (values) rows.push(rowOf(piece.tag, piece, values));
  }
  const end = fields.start();
  return [
    ...edits,
    { ...count, content: `${count.value + rows.length}` },
    { start: end, end, content: toBytes(rows) },
  ];
}

/** The linear function that an element's corners give, at those of a piece. Data of another order is copied. */
function atCornersOf({ of, corners }: Piece, values: number[], width: number, grown: Grown): number[] {
  if (values.length !== width * corners.length) return values;
  const origin = positionOf(grown, of.corners[0]);
  const towards = (p: number): number[] => positionOf(grown, p).map((value, i) => value - origin[i]);
  const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const [u, v] = of.corners.slice(1).map(towards);
  const weightsAt = (w: number[]): number[] => {
    if (v === undefined) return [dot(w, u) / dot(u, u)];
    const area = dot(u, u) * dot(v, v) - dot(u, v) ** 2;
    return [
      (dot(w, u) * dot(v, v) - dot(w, v) * dot(u, v)) / area,
      (dot(w, v) * dot(u, u) - dot(w, u) * dot(u, v)) / area,
    ];
  };
  return corners.flatMap((p) => {
    const own = of.corners.indexOf(p);
    if (own !== -1) return values.slice(width * own, width * (own + 1));
    const weights = weightsAt(towards(p));
    return values
      .slice(0, width)
      .map((first, i) =>
        weights.reduce((sum, w, k) => sum + w * (values[width * (k + 1) + i] - first), first),
      );
  });
}
