// Gmsh's MSH: each row with its reader and writer.
import type { Format } from '../shared/mesh-file.js';
import { oneFile } from '../shared/writing.js';
import { readGmsh } from './read.js';
import { MSH, OLD_MSH } from './row.js';
import { writeGmsh, writeOldGmsh } from './write.js';

export const formats: readonly Format[] = [
  { ...MSH, read: readGmsh, write: oneFile(writeGmsh) },
  { ...OLD_MSH, read: readGmsh, write: oneFile(writeOldGmsh) },
];
