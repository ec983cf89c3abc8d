// GeoJSON: each row with its reader and writer.

import { readJson } from '../json/json.js';
import type { Format } from '../shared/mesh-file.js';
import { oneFile } from '../shared/writing.js';
import { writeGeoJson } from './geojson.js';
import { GEOJSON } from './row.js';

export const formats: readonly Format[] = [{ ...GEOJSON, read: readJson, write: oneFile(writeGeoJson) }];
