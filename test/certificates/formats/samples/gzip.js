// Compressed files, for the tests and the fuzzer.
import { gzipSync } from 'node:zlib';

export const KITE_OBJ = 'v 0 0 1\nv 8 0 2\nv 8 8 3\nv 1 6.25 4\nf 1 2 3\nf 1 3 4\n';
export const samples = [['a.obj.gz', gzipSync(KITE_OBJ)]];
