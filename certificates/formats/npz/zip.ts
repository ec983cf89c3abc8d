// Lists the members of a ZIP archive from its central directory, and opens them.
import { inputError } from '../../base/errors.js';
import { requireWithinLimit } from '../../base/mesh.js';
import { crc32 } from '../../bytes/crc.js';
import { decodeText } from '../../bytes/encoding.js';
import { inflatedSource, MOST_INFLATED } from '../../bytes/inflate.js';
import { bytesOf, type Source } from '../../bytes/source.js';

export interface Member {
  readonly name: string;
  /** Reading it through to its end tests its checksum. */
  open(): Source;
}

const [LOCAL, ENTRY, END, END_64, LOCATOR_64] = [0x04034b50, 0x02014b50, 0x06054b50, 0x06064b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
/** The true value is in the entry's ZIP64 field. */
const ELSEWHERE = 0xffffffff;
const MOST_MEMBERS = 65536;

const damaged = (at: number): Error => inputError(`byte ${at}: the archive is damaged or truncated`);
const long = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function viewAt(source: Source, at: number, size: number, signature?: number): DataView {
  if (at < 0 || at + size > source.size) throw damaged(Math.max(0, Math.min(at, source.size)));
  const view = new DataView(bytesOf(source, at, size).buffer);
  if (signature !== undefined && view.getUint32(0, true) !== signature) throw damaged(at);
  return view;
}

function directoryOf(source: Source): { start: number; count: number } {
  // The last record has 22 bytes and a comment, and may follow a locator of 20.
  const size = Math.min(source.size, 20 + 22 + 65535);
  const tail = viewAt(source, source.size - size, size);
  let at = size - 22;
  while (at >= 0 && tail.getUint32(at, true) !== END) at--;
  if (at < 0)
    throw inputError('there is no ZIP directory at the end: this is not a .npz file, or it is truncated');
  if (at < 20 || tail.getUint32(at - 20, true) !== LOCATOR_64)
    return { start: tail.getUint32(at + 16, true), count: tail.getUint16(at + 10, true) };
  const end = viewAt(source, long(tail, at - 12), 56, END_64);
  return { start: long(end, 48), count: long(end, 32) };
}

export function membersOf(source: Source): Member[] {
  const { start, count } = directoryOf(source);
  requireWithinLimit(count, MOST_MEMBERS, 'array');
  const members: Member[] = [];
  for (let at = start; members.length < count; ) {
    const entry = viewAt(source, at, 46, ENTRY);
    const [nameSize, extraSize, commentSize] = [28, 30, 32].map((k) => entry.getUint16(k, true));
    const name = decodeText(bytesOf(source, at + 46, nameSize));
    const extraAt = at + 46 + nameSize;
    members.push({
      name,
      open: () => opened(source, name, entry, wideValues(viewAt(source, extraAt, extraSize))),
    });
    at = extraAt + extraSize + commentSize;
  }
  return members;
}

function wideValues(extra: DataView): number[] {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    const size = Math.min(extra.getUint16(at + 2, true), extra.byteLength - at - 4);
    if (extra.getUint16(at, true) === 1)
      return Array.from({ length: size >> 3 }, (_, k) => long(extra, at + 4 + 8 * k));
  }
  return [];
}

function opened(source: Source, name: string, entry: DataView, wide: number[]): Source {
  const [size, packed, offset] = [24, 20, 42]
    .map((k) => entry.getUint32(k, true))
    .map((value) => (value === ELSEWHERE ? (wide.shift() ?? value) : value));
  const method = entry.getUint16(10, true);
  if (entry.getUint16(8, true) & 1) throw inputError('it is encrypted');
  if (method !== STORED && method !== DEFLATED)
    throw inputError(`compression method ${method} is not read: save with numpy.savez or savez_compressed`);
  const local = viewAt(source, offset, 30, LOCAL);
  const start = offset + 30 + local.getUint16(26, true) + local.getUint16(28, true);
  if (start + packed > source.size) throw damaged(offset);
  const raw: Source = {
    name,
    size: packed,
    read: (into, position) => source.read(into.subarray(0, Math.max(0, packed - position)), start + position),
  };
  if (method === DEFLATED) requireWithinLimit(size, MOST_INFLATED, 'inflated byte');
  const content = method === STORED ? raw : inflatedSource(raw, 'deflate');
  if (content.size !== size) throw damaged(offset);
  return checked(content, entry.getUint32(16, true));
}

function checked(source: Source, expected: number): Source {
  let [passed, sum] = [0, 0];
  const read = (into: Uint8Array, position: number): number => {
    const count = source.read(into, position);
    if (position !== passed) return count;
    sum = crc32(into.subarray(0, count), sum);
    passed += count;
    if (passed === source.size && sum !== expected)
      throw inputError('its checksum is wrong: the archive is damaged');
    return count;
  };
  return { ...source, read };
}
