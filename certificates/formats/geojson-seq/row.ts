// What a sequence of GeoJSON texts is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const GEOJSON_SEQ: Row = {
  name: 'geojson-seq',
  title: 'a GeoJSON sequence',
  extensions: ['.geojsonl', '.geojsons', '.geojsonseq', '.ndjson', '.jsonl'],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: it is the record separator
  signature: /^\s*\x1e|^\s*\{.*"(geometry|geometries|coordinates|features|properties)"\s*:/s,
  geometries: true,
  sharesExtension: true,
  holds: USUAL,
  oftenNoMesh: true,
};

export const family: Family = { rows: [GEOJSON_SEQ], load: () => import('./geojson-seq.js') };
