// VTK's XML formats: unstructured grids (VTU) and polygonal data (VTP). Lines are constraints.

import type { Format } from '../shared/mesh-file.js';
import { oneFile } from '../shared/writing.js';
import { readVtkXml } from './read.js';
import { VTP, VTU } from './row.js';
import { writeVtp, writeVtu } from './write.js';

export const formats: readonly Format[] = [
  { ...VTU, read: readVtkXml, write: oneFile(writeVtu) },
  { ...VTP, read: readVtkXml, write: oneFile(writeVtp) },
];
