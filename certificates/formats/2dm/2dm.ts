// SMS's 2DM. Materials are regions; nodestrings and line elements are constraints.
import type { Codec } from '../shared/mesh-file.js';
import { oneFile } from '../shared/writing.js';
import { read2dm } from './read.js';
import { write2dm } from './write.js';

export const sms: Codec = { read: read2dm, write: oneFile(write2dm) };
