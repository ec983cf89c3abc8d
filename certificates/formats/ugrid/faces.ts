// Reads UGRID's tables of nodes: which way they lie, what they count from, and where each face ends.
import { inputError } from '../../base/errors.js';
import { MAX_FACE_CORNERS } from '../../base/faces.js';
import { NumberList } from '../../base/lists.js';
import { MAX_CONSTRAINTS, MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import type { Numbering } from '../../base/options.js';
import { fault, note, option, type Remark, warning } from '../../base/remarks.js';
import { counted, quoted } from '../../base/words.js';
import { type MeshBuilder, outOfRange } from '../shared/builder.js';
import { errorIn, fillsOf, numberOf, shapeOf, textOf, type Variable, valuesOf } from './netcdf.js';
import type { Topology } from './topology.js';

/** Of a table of faces, with its padding. */
export const MAX_ENTRIES: number = 4 * MAX_TRIANGLES;
/** More corners than a grid is likely to allow for. */
const MANY = 16;

interface Table {
  readonly count: number;
  readonly width: number;
  /** Negative or NaN where there is no node. */
  at(face: number, corner: number): number;
}

/** Whether the faces run along the second dimension. */
function isTransposed({ declared, faces }: Topology, [rows, columns]: number[]): boolean {
  const names = faces.dimensions().slice(-2);
  const place = (attribute: string): number => names.indexOf(textOf(declared, attribute) || '/');
  if (place('face_dimension') >= 0) return place('face_dimension') === 1;
  if (place('max_face_nodes_dimension') >= 0) return place('max_face_nodes_dimension') === 0;
  const ofFaces = names.map((name) => /face|ele|cell/i.test(name) && !/max|node|vert|corner/i.test(name));
  if (ofFaces[0] !== ofFaces[1]) return ofFaces[1];
  return rows >= 3 && (columns < 3 || columns > Math.max(rows, MANY));
}

function tableOf(topology: Topology, fills: readonly number[]): Table {
  const { faces } = topology;
  const shape = shapeOf(faces, 2);
  if (shape === undefined) throw errorIn(faces, 'it is not a table of numbers, by faces and their corners');
  const transposed = isTransposed(topology, shape);
  const [count, width] = transposed ? shape.toReversed() : shape;
  if (width < 3) throw errorIn(faces, `it has ${counted(width, 'corner')} for each face, and 3 are needed`);
  requireWithinLimit(count, MAX_TRIANGLES, 'face');
  requireWithinLimit(width, MAX_FACE_CORNERS, 'corner');
  requireWithinLimit(count * width, MAX_ENTRIES, 'corner');
  const values = valuesOf(faces, fills);
  return { count, width, at: transposed ? (f, k) => values[k * count + f] : (f, k) => values[f * width + k] };
}

/** What the table counts from. The nodes that it names overrule what it declares, if they leave one choice. */
function firstOf({ faces, isModels }: Topology, table: Table, points: number, remarks: Remark[]): number {
  let [least, most] = [Number.POSITIVE_INFINITY, -1];
  for (let f = 0; f < table.count; f++)
    for (let k = 0; k < table.width; k++) {
      const node = table.at(f, k);
      // Beyond the third corner, a 0 may be padding.
      if (node >= 0 && node < least && k < 3) least = node;
      if (node > most) most = node;
    }
  const fitting = [0, 1].filter((first) => least >= first && most < first + points);
  const stated = numberOf(faces, 'start_index');
  const name = quoted(faces.name);
  if (stated !== undefined) {
    if (stated !== 0 && stated !== 1) throw errorIn(faces, `its start_index is ${stated}, not 0 or 1`);
    // One wrong index must not shift all the others, so the other choice has to use both end nodes.
    const other = 1 - stated;
    if (least !== other || most !== other + points - 1) return stated;
    remarks.push(
      warning('start-index', {
        stated,
      })`${name} has start_index ${stated}, but names nodes ${least} to ${most}, so it is read as counting from ${other}; ${option('indexBase')} settles that`,
    );
    return other;
  }
  const usual = isModels ? 1 : 0;
  const first = fitting.length === 1 ? fitting[0] : usual;
  const text = `${name} has no start_index, and is read as counting from ${first}`;
  if (fitting.length === 2 && table.count > 0)
    remarks.push(
      warning(
        'start-index',
      )`${text}; if it counts from ${1 - first}, add ${option('indexBase', first ? 0 : 1)}`,
    );
  else if (first !== usual) remarks.push(note('start-index')`${text}`);
  return first;
}

export function readFaces(
  topology: Topology,
  points: number,
  mesh: MeshBuilder,
  given?: number,
): { numbering: Numbering; remarks: Remark[] } {
  const { faces } = topology;
  const remarks: Remark[] = [];
  // Whether a fill value of 0 is one depends on what the table counts from.
  const fills = fillsOf(faces);
  const table = tableOf(
    topology,
    fills.filter((fill) => fill !== 0),
  );
  const first = given ?? firstOf(topology, table, points, remarks);
  if (first === 0 && table.width > 3 && fills.includes(0)) {
    const cause = `variable ${quoted(faces.name)}: 0 is both its fill value and its first node`;
    throw inputError(fault('fill-is-a-node')`${cause}: save it with a fill value of -1`);
  }
  const numbers = new NumberList();
  const corners = new Uint32Array(table.width);
  for (let f = 0; f < table.count; f++) {
    let length = 0;
    for (let k = 0; k < table.width; k++) {
      const node = table.at(f, k);
      if (!(node >= 0) || (node < first && k >= 3)) continue;
      if (!Number.isInteger(node) || node < first || node >= first + points)
        throw errorIn(faces, `face ${f + first}: ${outOfRange(node, points, first)}`);
      if (length < k) throw errorIn(faces, `face ${f + first} has a fill value before one of its corners`);
      corners[length++] = node - first;
    }
    // Some programs pad a face by repeating its last corner, or its first.
    while (length > 3 && (corners[length - 1] === corners[length - 2] || corners[length - 1] === corners[0]))
      length--;
    if (length < 3)
      throw errorIn(faces, `face ${f + first} has ${counted(length, 'corner')}, and 3 are needed`);
    if (length > 3) mesh.otherFaces.add(corners.subarray(0, length), f + first);
    else {
      mesh.triangle(corners[0], corners[1], corners[2]);
      numbers.push(f + first);
    }
  }
  const triangles = mesh.otherFaces.count > 0 ? numbers.view() : first;
  return { numbering: { points: first, triangles, constraints: first }, remarks };
}

/** UGRID has no constraints, so a mesh that we write names a table of them in this attribute. */
export const CONSTRAINTS = 'constraint_node_connectivity';

export function readConstraints(table: Variable, points: number, mesh: MeshBuilder): void {
  const [count, width] = shapeOf(table, 2) ?? [];
  if (width !== 2) throw errorIn(table, 'it is not a table of two nodes for each constraint');
  requireWithinLimit(count, MAX_CONSTRAINTS, 'constraint');
  const [ends, first] = [valuesOf(table), numberOf(table, 'start_index') ?? 0];
  const odd = ends.find((node) => !Number.isInteger(node - first) || node < first || node >= first + points);
  if (odd !== undefined) throw errorIn(table, outOfRange(odd, points, first));
  for (let c = 0; c < count; c++) mesh.constraint(ends[2 * c] - first, ends[2 * c + 1] - first);
}
