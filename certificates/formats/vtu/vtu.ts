// VTK's XML formats: unstructured grids (VTU) and polygonal data (VTP). Lines are constraints.
import type { Codec } from '../shared/mesh-file.js';
import { oneFile } from '../shared/writing.js';
import { readVtkXml } from './read.js';
import { writeVtp, writeVtu } from './write.js';

export const vtu: Codec = { read: readVtkXml, write: oneFile(writeVtu) };
export const vtp: Codec = { read: readVtkXml, write: oneFile(writeVtp) };
