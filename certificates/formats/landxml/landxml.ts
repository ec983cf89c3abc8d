// LandXML: TIN surfaces, with their breaklines as constraints.
import type { Format } from '../shared/mesh-file.js';
import { oneFile } from '../shared/writing.js';
import { readLandXml } from './read.js';
import { LANDXML } from './row.js';
import { writeLandXml } from './write.js';

export const formats: readonly Format[] = [{ ...LANDXML, read: readLandXml, write: oneFile(writeLandXml) }];
