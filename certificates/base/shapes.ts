// Points and meshes in the shapes that other libraries hand over, made into our flat lists.

import { inputError } from './errors.js';
import { MAX_POINTS, type Mesh, type PointSet, requireWithinLimit, type Space } from './mesh.js';
import { fault, note, option, phrase, type Remark } from './remarks.js';
import { counted, shown } from './words.js';

/** One flat list of numbers, or a row for each item. */
export type ListOrRows = ArrayLike<number> | ArrayLike<ArrayLike<number>>;

interface Listed {
  /** How many numbers a flat list has for each point: 3 for x, y and z. */
  readonly stride?: number;
  readonly constraints?: ListOrRows;
}

/** Flat `coords` are pairs unless `stride` says otherwise. Flat `points` need it, except d3-delaunay's. */
export type PointLists = Listed & ({ readonly coords: ListOrRows } | { readonly points: ListOrRows });

interface Attribute {
  readonly count: number;
  readonly itemSize: number;
  readonly array: ArrayLike<number>;
  getX(index: number): number;
  getY(index: number): number;
  getZ(index: number): number;
}

/** What is read of a three.js BufferGeometry. */
export interface Geometry {
  readonly attributes: { readonly position?: Attribute } | Readonly<Record<string, Attribute>>;
  readonly index: Attribute | null;
  readonly drawRange?: { readonly start: number; readonly count: number };
}

export type PointsLike = PointSet | PointLists | Geometry;
export type MeshLike = Mesh | (PointLists & { readonly triangles: ListOrRows }) | Geometry;

export interface Flattened extends Mesh, Space {
  /** The z is new to us: no reader has yet looked at which plane the points lie in. */
  readonly source?: 'lists' | 'graphics';
  readonly precision?: 'single';
  readonly remarks: Remark[];
}

type Members = Partial<Listed & Geometry & Record<'coords' | 'points' | 'triangles', ListOrRows>>;

/** Lists that are flat already stay the caller's own, so that the kernel reads them itself. */
export function flattened(input: PointsLike | MeshLike): Flattened {
  if (typeof input !== 'object' || input === null)
    throw inputError('expected an object with flat "coords", or with rows of "points"');
  const given: Members = input;
  if (given.coords === undefined && given.attributes?.position !== undefined)
    return fromGeometry(given.attributes.position, given as Geometry, given.constraints);
  if ('segments' in input && given.constraints === undefined)
    throw inputError('"segments" is not read: call them "constraints"');
  const isD3 = given.coords === undefined && 'inedges' in input;
  if (isD3 && 'collinear' in input && input.collinear !== undefined)
    throw inputError(
      'd3-delaunay found these points to be on one line, and moved them to make its triangles',
    );

  const name = given.coords === undefined && given.points !== undefined ? 'points' : 'coords';
  const list = given[name] as ListOrRows;
  const { stride } = given;
  if (stride !== undefined && stride !== 2 && stride !== 3)
    throw inputError(`"stride" must be 2 or 3, not ${shown(stride)}`);
  if (name === 'points' && !hasRows(list) && stride === undefined && !isD3)
    throw inputError('a flat list of "points" may be of pairs or of triples: add "stride": 2 or 3');
  const width = hasRows(list) ? Math.min(Math.max(list[0]?.length, 2), 3) || 2 : (stride ?? 2);
  const coords = flat(list, width, name);
  const triangles = flat(given.triangles as ListOrRows, 3, 'triangles');
  const remarks = 'edges' in input && given.constraints === undefined ? [EDGES_IGNORED] : [];
  const unsaid = list === coords && stride === undefined && !('format' in input);
  if (unsaid && looksLikeTriples(coords?.length, triangles))
    remarks.push(note('pairs-or-triples')`${TRIPLES}`);
  return {
    triangles,
    ...(width === 3 ? { source: 'lists', ...split(coords, name) } : { coords }),
    constraints: given.constraints && flat(given.constraints, 2, 'constraints'),
    precision: list instanceof Float32Array ? 'single' : undefined,
    remarks,
  };
}

const EDGES_IGNORED = note('unread-member', {
  member: 'edges',
})`the member "edges" is not read: if they must be kept, call them "constraints"`;

export const TRIPLES =
  'the coordinates are read as pairs, and the triangles use no more points than triples would make: if they are x, y and z, add "stride": 3';

export function looksLikeTriples(numbers: number, triangles: ArrayLike<number> | undefined): boolean {
  if (numbers % 3 !== 0 || !triangles?.length) return false;
  for (let h = triangles.length - 1; h >= 0; h--) if (3 * triangles[h] >= numbers) return false;
  return true;
}

function hasRows(list: ListOrRows | undefined): list is ArrayLike<ArrayLike<number>> {
  return typeof list?.[0] === 'object';
}

/** The numbers are checked later, with those of flat lists. */
export function flat(list: ListOrRows, width: number, name: string): ArrayLike<number> {
  if (!hasRows(list)) return list;
  const numbers = new Float64Array(width * list.length);
  for (let k = 0; k < list.length; k++) {
    const row = list[k];
    if (row?.length !== width) {
      const mixed =
        name === 'triangles' && row?.length > 3
          ? phrase`; ${option('mixed', true)} holds other faces fixed`
          : '';
      throw inputError(fault('row-length')`${name}[${k}] must be a row of ${width} numbers${mixed}`);
    }
    for (let i = 0; i < width; i++) {
      if (typeof row[i] !== 'number')
        throw inputError(`${name}[${k}][${i}] is ${shown(row[i])}: not a number`);
      numbers[width * k + i] = row[i];
    }
  }
  return numbers;
}

function split(triples: ArrayLike<number>, name: string): Space {
  if (triples?.length % 3 !== 0)
    throw inputError(`"${name}" has ${counted(triples?.length, 'number')}, which is not a multiple of 3`);
  return spaceOf(triples.length / 3, (p, axis) => triples[3 * p + axis], name);
}

function spaceOf(count: number, value: (p: number, axis: number) => number, name: string): Space {
  requireWithinLimit(count, MAX_POINTS, 'point');
  const [coords, z] = [new Float64Array(2 * count), new Float64Array(count)];
  const finite = (p: number, axis: number): number => {
    const number = value(p, axis);
    if (Number.isFinite(number)) return number;
    throw inputError(`${name}: the ${'xyz'[axis]} of point ${p} is ${shown(number)}: not a finite number`);
  };
  for (let p = 0; p < count; p++) {
    coords[2 * p] = finite(p, 0);
    coords[2 * p + 1] = finite(p, 1);
    z[p] = finite(p, 2);
  }
  return { coords, z };
}

/** Through the getters, which know of interleaved and normalised attributes. */
function fromGeometry(
  position: Attribute,
  { index, drawRange }: Geometry,
  constraints?: ListOrRows,
): Flattened {
  const value = (p: number, axis: number): number =>
    axis === 0
      ? position.getX(p)
      : axis === 1
        ? position.getY(p)
        : position.itemSize > 2
          ? position.getZ(p)
          : 0;
  const start = drawRange?.start ?? 0;
  const length = Math.min(drawRange?.count ?? Number.POSITIVE_INFINITY, (index ?? position).count - start);
  return {
    ...spaceOf(position.count, value, 'position'),
    triangles: new Float64Array(Math.max(length, 0)).map((_, h) => index?.getX(start + h) ?? start + h),
    constraints: constraints && flat(constraints, 2, 'constraints'),
    source: 'graphics',
    precision: position.array instanceof Float32Array ? 'single' : undefined,
    remarks: [],
  };
}
