// Findings as a GeoJSON layer or a CSV table, to be laid over the mesh in a GIS.
import { batched, type Chunks } from '../bytes/chunks.js';
import { layerOpening } from '../bytes/geojson-opening.js';
import { type FullFinding, pointNames } from './findings.js';
import { kindOf, type Nested } from './kinds.js';

function geometryOf(finding: FullFinding): { type: string; coordinates: Nested } {
  const [type, coordinates] = kindOf(finding).geometry(finding.coordinates, finding);
  return { type, coordinates };
}

const FIELDS = ['kind', 'points', 'triangles', 'excess', 'area', 'constraint', 'split', 'message'] as const;

/** Lists become text, which every GIS format can hold. */
function propertiesOf(finding: FullFinding): [name: string, value: string | number | null][] {
  return FIELDS.map((name) => {
    const value: string | number | (string | number)[] | undefined =
      name === 'points' ? pointNames(finding) : Reflect.get(finding, name);
    return [name, Array.isArray(value) ? value.join(' ') : (value ?? null)];
  });
}

export function* findingsLayer(findings: readonly FullFinding[], crs?: string): Chunks {
  const feature = (k: number): string =>
    JSON.stringify({
      type: 'Feature',
      properties: Object.fromEntries(propertiesOf(findings[k])),
      geometry: geometryOf(findings[k]),
    });
  yield layerOpening(crs);
  yield* batched(findings.length, feature, ',\n');
  yield '\n]}\n';
}

function wktOf(nested: Nested): string {
  return typeof nested[0] === 'number' ? nested.join(' ') : `(${(nested as Nested[]).map(wktOf).join(', ')})`;
}

export function* findingsTable(findings: readonly FullFinding[]): Chunks {
  const cell = (value: string | number | null): string =>
    /[",]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : String(value ?? '');
  yield `${FIELDS.join()},x,y,WKT\n`;
  yield* batched(findings.length, (k) => {
    const { type, coordinates } = geometryOf(findings[k]);
    const wkt = `${type.toUpperCase()} ${wktOf(type === 'Point' ? [coordinates] : coordinates)}`;
    const values = propertiesOf(findings[k]).map(([, value]) => value);
    return `${[...values, ...findings[k].coordinates[0], wkt].map(cell).join()}\n`;
  });
}
