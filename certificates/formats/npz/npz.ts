// NumPy's .npz archives: finds the arrays of a mesh by their names, or failing those by their types and shapes.
import { inputError } from '../../base/errors.js';
import { MAX_CONSTRAINTS, MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { fault, note, option } from '../../base/remarks.js';
import { counted, listed, quoted } from '../../base/words.js';
import type { Source } from '../../bytes/source.js';
import { NAMES } from '../json/names.js';
import { countsFromOne, MeshBuilder, notATriangle, outOfRange } from '../shared/builder.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { StoredArray, widthOf } from './arrays.js';
import { membersOf } from './zip.js';

const LIMITS = { point: MAX_POINTS, triangle: MAX_TRIANGLES, constraint: MAX_CONSTRAINTS, hole: MAX_POINTS };
type Item = keyof typeof LIMITS;

const MOST_LISTED = 20;
const namesOf = (arrays: StoredArray[]): string =>
  listed([
    ...arrays.slice(0, MOST_LISTED).map(({ name }) => quoted(name)),
    ...(arrays.length > MOST_LISTED ? [`${arrays.length - MOST_LISTED} more`] : []),
  ]);

type Roles = Partial<Record<keyof typeof NAMES | 'x' | 'y' | 'z', StoredArray>>;

function rolesOf(arrays: StoredArray[], needsTriangles: boolean): Roles {
  const named = (role: string, names: readonly string[] = [role]): StoredArray | undefined => {
    const found = arrays.filter(({ name }) => names.includes(name.toLowerCase()));
    if (found.length > 1) throw inputError(`${namesOf(found)} would each give the ${role}: keep one`);
    return found[0];
  };
  const unnamed = (kind: RegExp, widths: number[]): StoredArray[] =>
    arrays.filter((array) => {
      const header = /^arr_\d+$/.test(array.name) ? array.plainHeader : undefined;
      return header !== undefined && kind.test(header.descr) && widths.includes(widthOf(header.shape));
    });
  const only = (role: 'points' | 'triangles', candidates: StoredArray[]): StoredArray => {
    if (candidates.length === 1) return candidates[0];
    const held = arrays.length === 0 ? 'there are no arrays' : `the archive has ${namesOf(arrays)}`;
    const names =
      listed(NAMES[role].map(quoted), 'or') + (role === 'points' ? ', or two called "x" and "y"' : '');
    const cause = `cannot tell which array has the ${role}: ${held}, and needs one called ${names}`;
    if (role === 'points') throw inputError(cause);
    const words = `${cause}; or make some with flipcert triangulate`;
    throw inputError(fault('no-triangles', {}, option('purpose', 'points'))`${words}`);
  };
  const unnamedPoints = (): StoredArray => {
    const floats = unnamed(/^.f/, [2, 3]);
    return only('points', floats.length > 0 ? floats : unnamed(/^.[iu]/, [2]));
  };
  const points = named('points', NAMES.points);
  const [x, y] = points === undefined ? [named('x'), named('y')] : [];
  return {
    ...(x && y ? { x, y } : { points: points ?? unnamedPoints() }),
    z: named('z'),
    triangles:
      named('triangles', NAMES.triangles) ??
      (needsTriangles ? only('triangles', unnamed(/^.[iu]/, [3, 4])) : undefined),
    // Unnamed pairs may be all the edges, and as constraints those would excuse any mesh.
    constraints: named('constraints', NAMES.constraints),
    holes: named('holes', NAMES.holes),
  };
}

function finite(array: StoredArray, values: Float64Array, width = 1): Float64Array {
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad === -1) return values;
  throw array.error(
    `row ${Math.floor(bad / width)} has what is not a finite number that a double holds exactly`,
  );
}

function readNpz(source: Source, options: ReadOptions): Reading {
  const arrays = membersOf(source).map((member) => new StoredArray(member));
  const needsTriangles = options.purpose !== 'points' && options.triangles === undefined;
  const roles = rolesOf(arrays, needsTriangles);
  const mesh = new MeshBuilder();
  const used = new Map<StoredArray, string>();
  const rowsOf = (
    array: StoredArray,
    widths: number[],
    item: Item,
  ): { width: number; values: Float64Array } => {
    const { width, values, transposed } = array.grid(widths, item, LIMITS[item]);
    used.set(
      array,
      `${counted(values.length / width, item)} from ${quoted(array.name)}${transposed ? ', transposed' : ''}`,
    );
    return { width, values: finite(array, values, width) };
  };
  const axisOf = (array: StoredArray): Float64Array => {
    used.set(array, `${array.name.toLowerCase()} from ${quoted(array.name)}`);
    return finite(array, array.values());
  };
  /** An array called z may be anything, so it counts only if it has a height for each point. */
  const heightsFor = (shape: readonly number[]): Float64Array | undefined => {
    const header = roles.z?.plainHeader;
    const fits = header?.shape.join() === shape.join() && /^.[fiu][1248]$/.test(header.descr);
    return roles.z && fits && roles.z.values().every(Number.isFinite) ? axisOf(roles.z) : undefined;
  };

  if (roles.x && roles.y) {
    const [across, along] = [roles.x, roles.y].map(({ header }) => header.shape.join(', '));
    if (across !== along)
      throw inputError(`the arrays "x" and "y" differ in shape: (${across}) and (${along})`);
    roles.x.requireAtMost(MAX_POINTS, 'point');
    const [x, y, z] = [axisOf(roles.x), axisOf(roles.y), heightsFor(roles.x.header.shape)];
    for (let p = 0; p < x.length; p++) mesh.point(x[p], y[p], z?.[p] ?? 0);
  } else if (roles.points) {
    const { width, values } = rowsOf(roles.points, [2, 3], 'point');
    const z = width === 2 ? heightsFor([values.length / 2]) : undefined;
    for (let at = 0; at < values.length; at += width)
      mesh.point(values[at], values[at + 1], width === 3 ? values[at + 2] : (z?.[at / 2] ?? 0));
  }

  const first = options.indexBase === 1 ? 1 : 0;
  const indices = (array: StoredArray | undefined, width: number, item: Item): Uint32Array => {
    if (array === undefined) return new Uint32Array(0);
    const { shape } = array.header;
    if (width === 3 && widthOf(shape) === 4 && shape[0] > 0)
      throw array.error(
        `row 0: ${notATriangle(4)}; the file has ${counted(shape[0], 'row')} of four corners`,
      );
    const { values } = rowsOf(array, [width], item);
    const isPoint = (index: number, from: number): boolean =>
      Number.isInteger(index) && index >= from && index < from + mesh.pointCount;
    const bad = values.findIndex((index) => !isPoint(index, first));
    if (bad === -1) return new Uint32Array(values).map((index) => index - first);
    const cause = `row ${Math.floor(bad / width)}: ${outOfRange(values[bad], mesh.pointCount, first)}`;
    throw array.error(values.every((index) => isPoint(index, 1)) ? countsFromOne(cause) : cause);
  };
  const triangles = indices(roles.triangles, 3, 'triangle');
  const constraints = indices(roles.constraints, 2, 'constraint');
  const holes = roles.holes && rowsOf(roles.holes, [2], 'hole').values;
  const unread = arrays.filter((array) => !used.has(array));
  const extras =
    unread.length === 0 ? [] : [`the ${unread.length > 1 ? 'arrays' : 'array'} ${namesOf(unread)}`];
  return {
    ...mesh.finish(),
    triangles,
    constraints,
    holes,
    ...([roles.points, roles.x, roles.y].some((array) => array?.header.descr.endsWith('f4')) && {
      precision: 'single',
    }),
    numbering: { points: first, triangles: first, constraints: first },
    extras,
    remarks: [
      note('read')`read ${listed([...used.values()])}`,
      ...extras.map(
        (extra) => note('not-read', { unread: unread.map(({ name }) => name) })`not read: ${extra}`,
      ),
    ],
  };
}

export const npz: Codec = { read: readNpz };
