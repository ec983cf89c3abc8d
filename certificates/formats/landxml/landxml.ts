// LandXML: TIN surfaces, with their breaklines as constraints.
import type { Codec } from '../shared/mesh-file.js';
import { oneFile } from '../shared/writing.js';
import { readLandXml } from './read.js';
import { writeLandXml } from './write.js';

export const landxml: Codec = { read: readLandXml, write: oneFile(writeLandXml) };
