// TELEMAC's Selafin, or Serafin: a mesh, and then time steps, of which only the first one's bottom is read.

import { FlipcertError, inputError } from '../../base/errors.js';
import { FacesBuilder } from '../../base/faces.js';
import { MAX_POINTS, MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import { note, type Phrase, phrase, type Remark, warning } from '../../base/remarks.js';
import { counted, quoted } from '../../base/words.js';
import { editedBytes } from '../../bytes/edits.js';
import { MOST_FIELDS } from '../../bytes/scanner.js';
import { bytesOf, type Source } from '../../bytes/source.js';
import { heights, NotTriangles, outOfRange } from '../shared/builder.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import type { Original } from '../shared/original.js';
import { overconstrained } from './overconstrained.js';
import { errorAt, Records, type Span } from './records.js';

const TITLE_BYTES = 80;

/** Whole names, the likeliest first: BOTTOM FRICTION is no height. */
const BOTTOMS = [
  'BOTTOM',
  'FOND',
  'BOTTOM ELEVATION',
  'BED ELEVATION',
  'BED LEVEL',
  'COTE DU FOND',
  'BATHYMETRY',
  'BATHYMETRIE',
];

interface Header {
  readonly variables: readonly string[];
  readonly origin: readonly number[];
  readonly elements: number;
  readonly points: number;
  readonly corners: number;
}

function readSelafin(source: Source, { keepOriginal }: ReadOptions): Reading {
  const start = bytesOf(source, 0, 4);
  if (start[0] !== TITLE_BYTES && start[3] !== TITLE_BYTES)
    throw errorAt(0, 'this is not a Selafin file: it does not begin with a title of 80 bytes');
  const records = new Records(source, start[0] === TITLE_BYTES);
  const header = readHeader(records);
  const { variables, origin, elements, points, corners } = header;
  const table = records.next('the corners of the elements', 4 * corners * elements);
  const faces = readFaces(records, table, header);
  records.next('the boundary numbers', 4 * points);
  const axes = ['x', 'y'].map((axis) => records.next(`the ${axis} coordinates`, 4 * points, 8 * points));
  const { coords, rounded } = readPoints(records, axes, header);

  const remarks: Remark[] = [];
  const shifted = origin.some((value) => value !== 0);
  if (shifted)
    remarks.push(
      note('origin', { origin })`the file's origin, (${origin.join(', ')}), is added to its coordinates`,
    );
  if (rounded > 0) {
    const text = `adding the origin rounds ${counted(rounded, 'coordinate')} to the nearest 64-bit float: the verdict is of those sums, and at a near tie it may differ from that of the coordinates as stored`;
    remarks.push(warning('origin-rounds', { count: rounded })`${text}`);
  }
  const bottom = BOTTOMS.map((name) => variables.indexOf(name)).find((index) => index >= 0);
  let z: Float64Array | undefined;
  if (bottom !== undefined && records.left > 0) {
    const found = firstValues(records, bottom, points);
    const name = variables[bottom];
    if (found instanceof Float64Array) {
      z = heights(found);
      remarks.push(note('z-from-variable', { name })`z is ${quoted(name)} at the first time step`);
    } else remarks.push(warning('z-not-taken', { name })`${quoted(name)} is not taken as z: ${found}`);
  }
  const others = variables.length - (z === undefined ? 0 : 1);
  return {
    coords,
    z,
    ...faces,
    constraints: new Uint32Array(0),
    numbering: { points: 1, triangles: 1 },
    remarks,
    extras: ['the boundary numbers', 'the time steps', ...(others > 0 ? [counted(others, 'variable')] : [])],
    // With the origin added they are no longer 32-bit floats, and are finer than such floats of their size.
    ...(axes[0].length === 4 * points && !shifted && { precision: 'single' }),
    ...(keepOriginal && { original: originalOf(source, table, records.little, points) }),
  };
}

function readHeader(records: Records): Header {
  records.next('the title', TITLE_BYTES);
  const counts = records.next('the numbers of variables', 8);
  const [linear, others] = records.integers(counts);
  if (linear < 0 || others < 0) throw errorAt(counts.start, 'the number of variables is negative');
  requireWithinLimit(linear + others, MOST_FIELDS, 'variable');
  const variables: string[] = [];
  while (variables.length < linear + others) {
    // The second half is the unit.
    const name = records.text(records.next('the name of a variable', 32)).slice(0, 16);
    variables.push(name.replaceAll('\0', ' ').trim().toUpperCase());
  }
  const [, , x, y, , , planes] = records.integers(records.next('the parameters', 40));
  // The last parameter announces a date, but the record's length is the surer sign.
  let sizes = records.next('the date or the size of the mesh', 24, 16);
  if (sizes.length === 24) sizes = records.next('the size of the mesh', 16);
  const [elements, points, corners] = records.integers(sizes);
  if (elements < 0 || points < 0 || corners < 1)
    throw errorAt(
      sizes.start,
      `a mesh cannot have ${points} points and ${elements} elements of ${corners} corners`,
    );
  if (corners === 6 || (planes > 1 && corners !== 3))
    throw errorAt(
      sizes.start,
      `this is a 3D mesh of ${counted(elements, corners === 6 ? 'prism' : 'element')}, and only triangles can be judged: give the model's 2D geometry or results`,
    );
  if (points === 0) throw inputError('there are no points');
  requireWithinLimit(points, MAX_POINTS, 'point');
  requireWithinLimit(elements, MAX_TRIANGLES, 'triangle');
  return { variables, origin: [x, y], elements, points, corners };
}

function readFaces(
  records: Records,
  table: Span,
  { elements, points, corners }: Header,
): Pick<Reading, 'triangles' | 'otherFaces'> {
  if (corners !== 3 && corners !== 4) {
    const faces = new NotTriangles();
    const place = (): string => `byte ${table.start}, element 1`;
    for (let k = 0; k < elements; k++) faces.add(corners, place);
    faces.refuse();
  }
  const numbers = records.integers(table);
  for (let h = 0; h < numbers.length; h++) {
    if (numbers[h] < 1 || numbers[h] > points)
      throw errorAt(table.start + 4 * h, outOfRange(numbers[h], points, 1));
    numbers[h]--;
  }
  if (corners === 3) return { triangles: new Uint32Array(numbers.buffer) };
  const quadrilaterals = new FacesBuilder();
  for (let k = 0; k < elements; k++) quadrilaterals.add(numbers.subarray(4 * k, 4 * k + 4), k + 1);
  return { triangles: new Uint32Array(0), ...quadrilaterals.finish() };
}

/** `rounded` counts the coordinates that, with the origin added, no double equals. */
function readPoints(
  records: Records,
  axes: readonly Span[],
  { points, origin }: Header,
): { coords: Float64Array; rounded: number } {
  const coords = new Float64Array(2 * points);
  let rounded = 0;
  for (const [axis, span] of axes.entries()) {
    const [values, offset] = [records.reals(span, points), origin[axis]];
    for (let p = 0; p < points; p++) {
      const value = values[p];
      if (!Number.isFinite(value))
        throw errorAt(
          span.start + (p * span.length) / points,
          `a coordinate of point ${p + 1} is ${value}, not a finite number`,
        );
      const sum = offset === 0 ? value : value + offset;
      // Taking the larger term from the sum is exact, so one of these shows any rounding.
      if (sum - offset !== value || sum - value !== offset) rounded++;
      coords[2 * p + axis] = sum;
    }
  }
  return { coords, rounded };
}

/** A variable at the first time step, or why not. A run that was cut short still has a whole mesh. */
function firstValues(records: Records, variable: number, points: number): Float64Array | Phrase {
  try {
    let span = records.next('the first time', 4, 8);
    for (let k = 0; k <= variable; k++)
      span = records.next('the values of a variable', 4 * points, 8 * points);
    const values = records.reals(span, points);
    const odd = values.findIndex((value) => !Number.isFinite(value));
    return odd === -1 ? values : phrase`at point ${odd + 1} it is ${values[odd]}`;
  } catch (error) {
    if (error instanceof FlipcertError) return error.remark.words;
    throw error;
  }
}

function originalOf(source: Source, table: Span, little: boolean, points: number): Original {
  return {
    remarks: (changes, triangles) => overconstrained(changes, triangles, points),
    rewrite: (changes) =>
      editedBytes(
        source,
        Array.from(changes, ({ triangle, corners }) => {
          const view = new DataView(new ArrayBuffer(12));
          for (const [i, point] of corners.entries()) view.setInt32(4 * i, point + 1, little);
          const start = table.start + 12 * triangle;
          return { start, end: start + 12, content: new Uint8Array(view.buffer) };
        }),
      ),
  };
}

export const selafin: Codec = { read: readSelafin };
