// What a UGRID file says of the ground under its nodes: their heights, and the coordinate system.
import { note, type Remark, warning } from '../../base/remarks.js';
import { counted, quoted } from '../../base/words.js';
import { heights } from '../shared/builder.js';
import { type CoordinateSystem, fromDefinition, fromEpsg } from '../shared/crs.js';
import { type Netcdf, numberOf, shapeOf, textOf, type Variable, valuesOf } from './netcdf.js';
import type { Nodes } from './nodes.js';
import type { Topology } from './topology.js';

const HEIGHT = /^(altitude|(bedrock|surface)_altitude|sea_floor_(elevation|height).*)$/i;
const DEPTH = /^(sea_floor_depth(?!_below_sea_surface).*|depth[ _]below[ _]geoid)$/i;

export interface Heights {
  readonly z?: Float64Array;
  /** The variable that no output need be said to lack. */
  readonly from?: Variable;
  readonly remarks: Remark[];
}

export function heightsOf(file: Netcdf, topology: Topology, { axes, coords }: Nodes): Heights {
  const dimension = axes[0].dimensions().at(-1);
  const onNodes = [...file.variables.values()].filter(
    (variable) =>
      !axes.includes(variable) &&
      shapeOf(variable, 1)?.[0] === coords.length / 2 &&
      variable.dimensions().at(-1) === dimension,
  );
  const standard = (variable: Variable): string => textOf(variable, 'standard_name');
  const isDepth = (variable: Variable): boolean =>
    DEPTH.test(standard(variable)) || (topology.isModels && ['depth', 'h'].includes(variable.name));
  const signs: ((variable: Variable) => boolean)[] = [
    ({ name }) => name === axes[0].name.replace(/x$/, 'z'),
    (variable) => HEIGHT.test(standard(variable)),
    isDepth,
  ];
  for (const from of new Set(signs.flatMap((sign) => onNodes.filter(sign)))) {
    const { name } = from;
    const values = valuesOf(from);
    const missing = values.reduce((count, value) => count + Number(!Number.isFinite(value)), 0);
    if (missing === values.length) continue;
    if (missing > 0) {
      const text = `${quoted(name)} is not taken as z: it has no value at ${counted(missing, 'node')}`;
      return { remarks: [warning('z-not-taken', { name })`${text}`] };
    }
    const isDown = isDepth(from) || /^down$/i.test(textOf(from, 'positive'));
    const z = heights(values);
    const said = isDown
      ? note('z-is-depth', { name })`z is ${quoted(name)} as the file has it: a depth, positive down`
      : note('z-from-variable', { name })`z is ${quoted(name)}`;
    return { z, from, remarks: z ? [said] : [] };
  }
  return { remarks: [] };
}

export interface Mapping {
  readonly from?: Variable;
  readonly crs?: CoordinateSystem;
  readonly isGeographic: boolean;
  /** The mesh names it. Otherwise it is only the file's one such variable. */
  readonly isNamed?: boolean;
}

export function mappingOf({ variables }: Netcdf, { declared }: Topology, { axes }: Nodes): Mapping {
  const [named] = [axes[0], declared].flatMap((owner) => variables.get(textOf(owner, 'grid_mapping')) ?? []);
  const all = [...variables.values()].filter((one) => textOf(one, 'grid_mapping_name') !== '' || crsOf(one));
  const from = named ?? (all.length === 1 ? all[0] : undefined);
  if (from === undefined) return { isGeographic: false };
  const crs = crsOf(from);
  const isGeographic = textOf(from, 'grid_mapping_name') === 'latitude_longitude' || crs?.epsg === 4326;
  return { from, crs, isGeographic, isNamed: named !== undefined };
}

function crsOf(variable: Variable): CoordinateSystem | undefined {
  const code = numberOf(variable, 'epsg');
  const defined = ['EPSG_code', 'epsg_code', 'crs_wkt', 'spatial_ref', 'wkt'].map((name) =>
    textOf(variable, name),
  );
  const title = textOf(variable, 'crs_name');
  return [
    Number.isSafeInteger(code) ? fromEpsg(code as number) : undefined,
    ...defined.map(fromDefinition),
    title === '' ? undefined : { title },
  ].find((crs) => crs !== undefined);
}
