// Refuses work that is sure to run out of memory, which would end the process with no message of ours.
import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { FlipcertError } from '../base/errors.js';
import type { TypedMesh } from '../base/mesh.js';
import { fault } from '../base/remarks.js';
import { thousands } from '../base/words.js';
import { bytesOf, type Source } from '../bytes/source.js';

const MIB = 2 ** 20;
const [COMMA, BRACKET, BRACE] = [0x2c, 0x5b, 0x7b];
/** The heap's limit includes the young generation, which cannot hold what lasts. */
const YOUNG = 48 * MIB;

function shortOf(name: string, need: number, have: number, remedy: string): FlipcertError {
  const [needed, had] = [need, have].map((bytes) => `${thousands(Math.ceil(bytes / MIB))} MiB`);
  const error = new FlipcertError(
    'limit',
    fault('out-of-memory', {
      need,
      have,
    })`${name}: there is not enough memory: this needs at least ${needed}, and there are ${had}; ${remedy}`,
  );
  return Object.assign(error, { file: name });
}

/** JSON is parsed whole, on Node's heap: a list or an object takes at least 48 bytes, and each item in it 8. */
export function requireHeapFor(source: Source): void {
  if (source.size < MIB) return;
  const { heap_size_limit, used_heap_size } = getHeapStatistics();
  const free = heap_size_limit - YOUNG - used_heap_size;
  if (30 * source.size < free || !/^\s*[[{]/.test(new TextDecoder().decode(bytesOf(source, 0, 256)))) return;
  let need = source.size;
  for (let at = 0; at < source.size; at += MIB) {
    const bytes = bytesOf(source, at, MIB);
    for (let k = 0; k < bytes.length; k++)
      need += bytes[k] === COMMA ? 8 : bytes[k] === BRACKET || bytes[k] === BRACE ? 56 : 0;
  }
  if (need <= free) return;
  const remedy = `use a format that is streamed, such as PLY or OBJ, or set NODE_OPTIONS=--max-old-space-size=${Math.ceil((2 * need) / MIB)}`;
  throw shortOf(source.name, need, free, remedy);
}

/** The kernel and the engine keep their arrays outside the heap, and the system kills a process that takes too many. */
export function requireMemoryFor(name: string, { coords, triangles }: TypedMesh): void {
  const need = 40 * coords.length + 30 * (triangles.length || 3 * coords.length);
  if (need < 64 * MIB) return;
  const have = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  if (need > have) throw shortOf(name, need, have, 'split the mesh, or use a larger machine');
}
