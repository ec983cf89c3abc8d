// A binary array of a VTK XML file: a header of sizes, then the data, whole or in blocks of zlib.
import { unzlibSync, zlibSync } from 'fflate';
import { FlipcertError } from '../../base/errors.js';
import { counted, quoted, thousands } from '../../base/words.js';
import { concatenated } from '../../bytes/chunks.js';
import type { Edit } from '../../bytes/edits.js';
import { MOST_INFLATED } from '../../bytes/inflate.js';
import { scalarBytes } from '../../bytes/scalar-bytes.js';
import {
  attributeOf,
  conversion,
  countOf,
  type DataArray,
  type Document,
  errorAt,
  formatOf,
  inlineText,
} from './document.js';
import { StoredBytes, toBase64 } from './stored.js';

const PLAIN_BLOCK = 2 ** 16;
/** The most that deflate shrinks by. */
const BEST_RATIO = 1032;

export function arrayError(document: Document, array: DataArray, cause: string): FlipcertError {
  const name = array.name === '' ? '' : ` ${quoted(array.name)}`;
  return errorAt(document, array, `the array${name} in <${array.section}> ${cause}`);
}

export function isLittleEndian(document: Document): boolean {
  const order = attributeOf(document.root, 'byte_order') ?? 'LittleEndian';
  if (order === 'LittleEndian' || order === 'BigEndian') return order === 'LittleEndian';
  throw errorAt(document, document.root, `the byte order ${quoted(order)} is not LittleEndian or BigEndian`);
}

function isCompressed(document: Document): boolean {
  const compressor = attributeOf(document.root, 'compressor') ?? '';
  if (compressor === '' || compressor === 'vtkZLibDataCompressor') return compressor !== '';
  const name = /^vtk(LZ4|LZMA)DataCompressor$/.exec(compressor)?.[1] ?? quoted(compressor);
  const extension = document.isPolyData ? 'vtp' : 'vtu';
  const cause = `the data is compressed with ${name}, and only zlib is read`;
  throw errorAt(document, document.root, `${cause}: ${conversion(extension, extension)}`);
}

function headerCode(document: Document): string {
  const type = attributeOf(document.root, 'header_type') ?? 'UInt32';
  if (/^U?Int(32|64)$/.test(type)) return type.endsWith('32') ? 'u4' : 'u8';
  throw errorAt(document, document.root, `the header type ${quoted(type)} is not UInt32 or UInt64`);
}

/** zlib's checksum, which fflate does not check. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= 65521, high %= 65521)
    for (const stop = Math.min(bytes.length, at + 2048); at < stop; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
  return high * 65536 + low;
}

/** The header and the data, as this array of this file stores them. */
export function encoded(document: Document, array: DataArray, data: Uint8Array): Uint8Array {
  const compressed = isCompressed(document);
  const blocks = compressed
    ? Array.from({ length: Math.ceil(data.length / PLAIN_BLOCK) }, (_, k) =>
        zlibSync(data.subarray(k * PLAIN_BLOCK, (k + 1) * PLAIN_BLOCK)),
      )
    : [data];
  const sizes = blocks.map(({ length }) => length);
  const words = compressed ? [blocks.length, PLAIN_BLOCK, data.length % PLAIN_BLOCK, ...sizes] : sizes;
  const [code, little] = [headerCode(document), isLittleEndian(document)];
  const header = concatenated(words.map((word) => scalarBytes(code, word, little) as Uint8Array));
  const parts = (compressed ? [[header], blocks] : [[header, data]]).map(concatenated);
  const isRaw = formatOf(array) === 'appended' && document.appended?.isRaw;
  return concatenated(isRaw ? parts : parts.map(toBase64));
}

/** Good for one pass: either `blocks` or `edit`. */
export class BinaryArray {
  private readonly stored: StoredBytes;
  /** Where the source of `stored` begins in the file. */
  private readonly base: number = 0;
  private readonly little: boolean;
  private readonly compressed: boolean;
  private readonly code: string;
  /** The size in bytes; or the count of blocks, the size of each and of the last, and all their stored sizes. */
  private readonly header: number[];
  private readonly size: number;
  private readonly blockSize: number;
  private readonly sharesGroup: boolean;

  constructor(
    private readonly document: Document,
    private readonly array: DataArray,
    needed?: number,
  ) {
    this.little = isLittleEndian(document);
    this.compressed = isCompressed(document);
    this.code = headerCode(document);
    const error = (cause: string): Error => arrayError(document, array, cause);
    const { appended, text } = document;
    if (formatOf(array) !== 'appended') {
      const { source, start } = inlineText(document, array);
      this.stored = new StoredBytes(source, 0, false, error);
      this.base = start;
    } else if (appended === undefined)
      throw error('is appended, but no <AppendedData> begins with an underscore');
    else
      this.stored = new StoredBytes(
        text,
        appended.start + countOf(document, array, 'offset'),
        appended.isRaw,
        error,
      );

    const start = this.words(this.compressed ? 3 : 1);
    const [count, full, last] = start;
    const promised = !this.compressed || count === 0 ? count : (count - 1) * full + (last || full);
    const size = needed ?? promised;
    this.size = size;
    if (promised !== size)
      throw error(`has ${counted(promised, 'byte')} by its header, where ${thousands(size)} are needed`);
    if (this.compressed && (full === 0 || last > full))
      throw error('has a header whose block sizes disagree');
    if (this.compressed && size > MOST_INFLATED)
      throw new FlipcertError('limit', `an array inflates to more than ${thousands(MOST_INFLATED)} bytes`);
    this.header = this.compressed ? start.concat(this.words(count)) : start;
    this.blockSize = this.compressed ? full : PLAIN_BLOCK;
    this.sharesGroup = this.stored.inGroup;
  }

  *blocks(): Generator<Uint8Array> {
    for (let k = 0; k * this.blockSize < this.size; k++) yield this.unpacked(this.take(k), k);
  }

  /** Puts in bytes at the given places of the data. Blocks that do not change are not compressed again. */
  edit(patches: Iterable<readonly [number, Uint8Array]>): Edit {
    const { blockSize, stored, compressed } = this;
    const blocks = Array.from({ length: Math.ceil(this.size / blockSize) }, (_, k) => this.take(k));
    const changed = new Map<number, Uint8Array>();
    for (const [start, bytes] of patches)
      for (let at = start; at < start + bytes.length; ) {
        const k = Math.floor(at / blockSize);
        if (!changed.has(k)) changed.set(k, this.unpacked(blocks[k], k));
        const block = changed.get(k) as Uint8Array;
        const stop = Math.min(start + bytes.length, (k + 1) * blockSize);
        for (; at < stop; at++) block[at - k * blockSize] = bytes[at - start];
      }
    for (const [k, block] of changed) blocks[k] = compressed ? zlibSync(block) : block;
    const words = compressed
      ? [...this.header.slice(0, 3), ...blocks.map(({ length }) => length)]
      : this.header;
    const header = concatenated(words.map((word) => scalarBytes(this.code, word, this.little) as Uint8Array));
    const parts = this.sharesGroup ? [[header, ...blocks]] : [[header], blocks];
    const content = concatenated(
      parts.map(concatenated).map((part) => (stored.isRaw ? part : toBase64(part))),
    );
    return { start: this.base + stored.first, end: this.base + stored.position, content };
  }

  private words(count: number): number[] {
    const size = Number(this.code[1]);
    const view = new DataView(this.stored.take(count * size).buffer);
    return Array.from({ length: count }, (_, k) =>
      size === 4 ? view.getUint32(4 * k, this.little) : Number(view.getBigUint64(8 * k, this.little)),
    );
  }

  private sizeOf(block: number): number {
    return Math.min(this.blockSize, this.size - block * this.blockSize);
  }

  private take(block: number): Uint8Array {
    return this.stored.take(this.compressed ? this.header[3 + block] : this.sizeOf(block));
  }

  private unpacked(packed: Uint8Array, block: number): Uint8Array {
    if (!this.compressed) return packed;
    const size = this.sizeOf(block);
    const damaged = (): Error =>
      arrayError(this.document, this.array, `has damaged compressed data in block ${block}`);
    if (packed.length < 6 || size > BEST_RATIO * packed.length) throw damaged();
    let bytes: Uint8Array;
    try {
      // It never grows a buffer that it is given. One byte to spare shows data that is too long.
      bytes = unzlibSync(packed, { out: new Uint8Array(size + 1) });
    } catch {
      throw damaged();
    }
    const checksum = new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4);
    if (bytes.length !== size || adler32(bytes) !== checksum) throw damaged();
    return bytes;
  }
}
