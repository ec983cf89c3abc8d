// Undoes compression a piece at a time, within a limit, so that a small file cannot fill the memory.
import { Gunzip, Inflate, Unzlib } from 'fflate';
import { FlipcertError, inputError } from '../base/errors.js';
import { thousands } from '../base/words.js';
import { crc32 } from './crc.js';
import { bytesOf, type Source } from './source.js';

export const MOST_INFLATED: number = 2 ** 32;
/** Deflate shrinks by at most 1,032 times, so a piece comes to at most 17 MB. */
const PIECE = 2 ** 14;
const KINDS = { gzip: Gunzip, zlib: Unzlib, deflate: Inflate };

export type Compression = 'gzip' | 'zlib' | 'deflate';

/** What the whole of `source` inflates to, in pieces. It is refused on passing `limit` bytes. */
export function* inflated(
  source: Source,
  kind: Compression,
  limit: number = MOST_INFLATED,
): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  // fflate leaves checksums to its caller, and one changed digit would be another mesh.
  let [sum, length] = [0, 0];
  const endMember = (end: number): void => {
    const stored = bytesOf(source, Math.max(end - 8, 0), 4).reduceRight(
      (value, byte) => 256 * value + byte,
      0,
    );
    if (end > source.size || stored !== sum) throw new Error('wrong checksum');
    [sum, length] = [0, 0];
  };
  const stream = new KINDS[kind]((piece: Uint8Array) => {
    if (kind === 'gzip') [sum, length] = [crc32(piece, sum), length + piece.length];
    pieces.push(piece);
  });
  if (stream instanceof Gunzip) stream.onmember = endMember;
  // Tapes and block devices pad gzip with zeros, of which fflate would take four for another member's header.
  const filled = kind === 'gzip' ? sizeWithoutZeros(source) : source.size;
  const end = Math.min(filled + 3, source.size);
  for (let at = 0, size = 0; at < end; at += PIECE) {
    const input = bytesOf(source, at, Math.min(PIECE, end - at));
    try {
      stream.push(input, at + PIECE >= end);
      if (kind === 'gzip' && at + PIECE >= end) endMember(filled + zerosOfTrailer(sum, length));
    } catch (error) {
      throw inputError(`the compressed data is damaged or truncated (${(error as Error).message})`);
    }
    for (const piece of pieces.splice(0)) {
      size += piece.length;
      if (size > limit)
        throw new FlipcertError('limit', `the data inflates to more than ${thousands(limit)} bytes`);
      yield piece;
    }
  }
}

function sizeWithoutZeros(source: Source): number {
  for (let end = source.size; end > 0; end -= PIECE) {
    const start = Math.max(end - PIECE, 0);
    const last = bytesOf(source, start, end - start).findLastIndex((byte) => byte !== 0);
    if (last !== -1) return start + last + 1;
  }
  return 0;
}

/** A member ends with its checksum and its length, low bytes first, so it may itself end in zeros. */
function zerosOfTrailer(sum: number, length: number): number {
  const bits = Math.clz32(length);
  return (bits < 32 ? bits : 32 + Math.clz32(sum)) >> 3;
}

/** A source that holds one piece at a time. One pass finds its size, and reading backward starts again from the top. */
export function inflatedSource(source: Source, kind: Compression, name: string = source.name): Source {
  let [size, head] = [0, new Uint8Array(0) as Uint8Array];
  for (const piece of inflated(source, kind)) {
    if (size === 0) head = piece;
    size += piece.length;
  }
  let pieces = inflated(source, kind);
  let [start, piece] = [0, new Uint8Array(0) as Uint8Array];
  const read = (into: Uint8Array, position: number): number => {
    const count = Math.max(0, Math.min(into.length, size - position));
    // Readers look at the start again and again.
    if (position + count <= head.length) {
      into.set(head.subarray(position, position + count));
      return count;
    }
    if (position < start) [pieces, start, piece] = [inflated(source, kind), 0, new Uint8Array(0)];
    for (let filled = 0; filled < count; ) {
      const part = piece.subarray(position + filled - start, position + count - start);
      into.set(part, filled);
      filled += part.length;
      if (filled === count) break;
      start += piece.length;
      piece = pieces.next().value;
      if (piece === undefined) throw inputError('the file changed while it was being read');
    }
    return count;
  };
  return { name, size, read };
}
