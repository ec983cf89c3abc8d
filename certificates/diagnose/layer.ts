// Findings as a GeoJSON layer or a CSV table, to be laid over the mesh in a GIS.
import { batched, type Chunks } from '../bytes/chunks.js';
import type { AnyFinding, Position } from './findings.js';

type Nested = Position | Nested[];

function geometryOf(finding: AnyFinding): { type: string; coordinates: Nested } {
  const at = finding.coordinates;
  const ring = (from: number, length: number): Position[] => [...at.slice(from, from + length), at[from]];
  switch (finding.kind) {
    case 'outside':
      return { type: 'Polygon', coordinates: [ring(0, 3)] };
    case 'illegal-edge':
    case 'encroached-edge':
      return { type: 'LineString', coordinates: at.slice(0, 2) };
    case 'missing-constraint':
      return { type: 'LineString', coordinates: at.slice(2) };
    case 'degenerate-triangle':
      return { type: 'LineString', coordinates: at };
    case 'overlap':
      return { type: 'MultiPolygon', coordinates: [[ring(0, 3)], [ring(3, 3)]] };
    case 'gap': {
      let end = 0;
      const rings = finding.rings.map((length) => {
        end += length;
        return ring(end - length, length);
      });
      return { type: 'Polygon', coordinates: rings };
    }
    default:
      return { type: 'Point', coordinates: at[0] };
  }
}

const FIELDS = ['kind', 'points', 'triangles', 'excess', 'area', 'constraint', 'split', 'message'] as const;

/** Lists become text, which every GIS format can hold. */
function propertiesOf(finding: AnyFinding): [name: string, value: string | number | null][] {
  return FIELDS.map((name) => {
    const value: string | number | number[] | undefined = Reflect.get(finding, name);
    return [name, Array.isArray(value) ? value.join(' ') : (value ?? null)];
  });
}

export function* findingsLayer(findings: readonly AnyFinding[]): Chunks {
  const feature = (k: number): string =>
    JSON.stringify({
      type: 'Feature',
      properties: Object.fromEntries(propertiesOf(findings[k])),
      geometry: geometryOf(findings[k]),
    });
  yield '{"type": "FeatureCollection", "features": [\n';
  yield* batched(findings.length, feature, ',\n');
  yield '\n]}\n';
}

function wktOf(nested: Nested): string {
  return typeof nested[0] === 'number' ? nested.join(' ') : `(${(nested as Nested[]).map(wktOf).join(', ')})`;
}

export function* findingsTable(findings: readonly AnyFinding[]): Chunks {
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
