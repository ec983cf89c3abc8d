// The nodes of a UGRID mesh: which variables are x and y, and whether those are degrees.
import { inputError } from '../../base/errors.js';
import { MAX_POINTS, requireWithinLimit } from '../../base/mesh.js';
import type { Units } from '../../base/option-table.js';
import { note, option, type Remark, warning } from '../../base/remarks.js';
import { counted, listed, quoted } from '../../base/words.js';
import type { MeshData } from '../shared/mesh-file.js';
import { errorIn, isPacked, type Netcdf, shapeOf, textOf, type Variable, valuesOf } from './netcdf.js';
import type { Topology } from './topology.js';

type Role = 'x' | 'y' | 'lon' | 'lat';
export type Axes = readonly [x: Variable, y: Variable];

export interface Nodes {
  readonly axes: Axes;
  readonly coords: Float64Array;
  readonly remarks: Remark[];
}

/** By a variable's standard name or units; failing those by its axis; and last by its own name. */
const SIGNS: readonly (readonly [attribute: string | undefined, Partial<Record<Role, RegExp>>])[] = [
  ['units', { lon: /^deg(rees?)?[ _]?e(ast)?$/i, lat: /^deg(rees?)?[ _]?n(orth)?$/i }],
  [
    'standard_name',
    { lon: /^(grid_)?longitude$/i, lat: /^(grid_)?latitude$/i, x: /(^|_)x_coord/i, y: /(^|_)y_coord/i },
  ],
  [undefined, { lon: /(^|_)lon(gitude)?s?($|_)/i, lat: /(^|_)lat(itude)?s?($|_)/i }],
  ['axis', { x: /^x$/i, y: /^y$/i }],
  [undefined, { x: /(^|_)x($|_)/i, y: /(^|_)y($|_)/i }],
];

const UNITS: Readonly<Record<Units, RegExp>> = {
  m: /^(m|met(er|re)s?)$/i,
  ft: /^(ft|(international_)?f(oo|ee)t)$/i,
  'us-ft': /^US[ _]survey[ _]f(oo|ee)t$/i,
};

function roleOf(variable: Variable): string | undefined {
  for (const [attribute, patterns] of SIGNS) {
    const text = attribute === undefined ? variable.name : textOf(variable, attribute);
    const found = Object.entries(patterns).find(([, pattern]) => pattern.test(text));
    if (found !== undefined) return found[0];
  }
  return undefined;
}

const named = (axes: Axes): string => listed(axes.map(({ name }) => quoted(name)));

/** The likeliest first. A file may have both a projection and degrees. */
function pairsOf(file: Netcdf, { name, coordinates }: Topology): Axes[] {
  const given = coordinates.flatMap((axis) => file.variables.get(axis) ?? []);
  const roles = given.map(roleOf);
  const places = [
    [roles.indexOf('x'), roles.indexOf('y')],
    [roles.indexOf('lon'), roles.indexOf('lat')],
  ].filter((pair) => !pair.includes(-1));
  places.sort((a, b) => Math.min(...a) - Math.min(...b));
  const [first, second] = coordinates.map((axis) => file.variables.get(axis));
  if (first && second && !places.flat().some((place) => place < 2)) places.unshift([0, 1]);
  if (places.length > 0) return places.map(([x, y]) => [given[x], given[y]]);
  const lacking = coordinates.filter((axis) => !file.variables.has(axis)).slice(0, 2);
  const cause = lacking.length > 0 ? `the file lacks ${listed(lacking.map(quoted))}` : 'it does not name two';
  throw inputError(`mesh ${quoted(name)} has no coordinates for its nodes: ${cause}`);
}

function coordsOf(axes: Axes): Float64Array {
  const [count, other] = axes.map((axis) => {
    const length = shapeOf(axis, 1)?.[0];
    if (length === undefined) throw errorIn(axis, 'it is not a list of numbers, one for each node');
    return length;
  });
  if (count !== other)
    throw errorIn(axes[1], `it has ${counted(other, 'value')}, for ${counted(count, 'node')}`);
  requireWithinLimit(count, MAX_POINTS, 'point');
  const [x, y] = axes.map((axis) => valuesOf(axis));
  return new Float64Array(2 * count).map((_, k) => (k % 2 ? y : x)[k >> 1]);
}

export function nodesOf(file: Netcdf, topology: Topology): Nodes {
  const pairs = pairsOf(file, topology);
  // FVCOM says here which pair it computed in, and may leave the other all 0.
  const system = textOf(file, 'CoordinateSystem');
  const wanted = /cartesian/i.test(system) ? 'x' : /georef|spher/i.test(system) ? 'lon' : undefined;
  if (wanted !== undefined && roleOf(pairs[0][0]) !== wanted) pairs.reverse();
  const all = pairs.map((axes) => ({ axes, coords: coordsOf(axes) }));
  const [{ axes, coords } = all[0], other] = all.filter((pair) => pair.coords.some((value) => value));
  const odd = coords.findIndex((value) => !Number.isFinite(value));
  if (odd >= 0)
    throw errorIn(axes[odd % 2], `the value at index ${odd >> 1} is missing, or is not a finite number`);

  const remarks: Remark[] = [];
  if (other !== undefined) {
    const say = wanted === undefined && topology.declared === undefined ? warning : note;
    const particulars = { names: axes.map(({ name }) => name) };
    remarks.push(
      say(
        'two-coordinates',
        particulars,
      )`the nodes are taken from ${named(axes)}, and not from ${named(other.axes)}`,
    );
  }
  if (axes.some(isPacked))
    remarks.push(
      warning(
        'packed',
      )`${named(axes)} are packed: the verdict is of their values unpacked in 64-bit floats, and at a near tie it may differ for a program that rounds otherwise`,
    );
  return { axes, coords, remarks };
}

/** `isGeographic` is true if the file's coordinate system is of longitude and latitude. */
export function measureOf(
  { axes, coords }: Nodes,
  isGeographic: boolean,
): Pick<MeshData, 'sphere' | 'units' | 'otherUnit' | 'remarks'> {
  const [unit, standardName] = ['units', 'standard_name'].map((name) => textOf(axes[0], name));
  const inDegrees = /^(arc_?|decimal[ _])?deg/i.test(unit);
  const isAngular = inDegrees || roleOf(axes[0]) === 'lon' || (isGeographic && unit + standardName === '');
  const units = (Object.keys(UNITS) as Units[]).find((key) => UNITS[key].test(unit));
  const flat = units ? { units } : unit === '' || inDegrees ? {} : { otherUnit: unit };
  if (!isAngular) return flat;
  const but = `${named(axes)} are called longitude and latitude, but`;
  // A pole may be a rounding beyond 90.
  if (coords.some((value, k) => Math.abs(value) > (k % 2 ? 90.001 : 720)))
    return {
      ...flat,
      remarks: [warning('not-degrees')`${but} are too large for degrees, so they are taken as a plane's`],
    };
  if (inDegrees || unit === '') return { sphere: true };
  const text = `${but} their unit is ${quoted(unit)}, so they are taken as a plane's`;
  const doubt = warning('not-degrees', { unit });
  return {
    ...flat,
    remarks: [
      /^rad/i.test(unit)
        ? doubt`${text}`
        : doubt`${text}: if they are degrees, add ${option('sphere', true)}`,
    ],
  };
}
