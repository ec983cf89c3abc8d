// Gmsh's MSH: each row with its reader and writer.
import type { Codec } from '../shared/mesh-file.js';
import { oneFile } from '../shared/writing.js';
import { readGmsh } from './read.js';
import { writeGmsh, writeOldGmsh } from './write.js';

export const msh: Codec = { read: readGmsh, write: oneFile(writeGmsh) };
export const msh22: Codec = { read: readGmsh, write: oneFile(writeOldGmsh) };
