// SMS's 2DM. Materials are regions; nodestrings and line elements are constraints.
import type { Format } from '../shared/mesh-file.js';
import { oneFile } from '../shared/writing.js';
import { read2dm } from './read.js';
import { SMS } from './row.js';
import { write2dm } from './write.js';

export const formats: readonly Format[] = [{ ...SMS, read: read2dm, write: oneFile(write2dm) }];
