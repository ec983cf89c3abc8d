// The numbers in an array of a VTK XML file, however it is stored: reading them, and changing a few.
import { counted, quoted } from '../../base/words.js';
import { concatenated } from '../../bytes/chunks.js';
import type { Edit } from '../../bytes/edits.js';
import { scalarBytes } from '../../bytes/scalar-bytes.js';
import { SCALARS, type Scalar } from '../../bytes/scalars.js';
import { Scanner } from '../../bytes/scanner.js';
import { arrayError, BinaryArray, isLittleEndian } from './binary.js';
import { attributeOf, type DataArray, type Document, formatOf, inlineText } from './document.js';

/** As scalars.ts names the type. */
export function codeOf(document: Document, array: DataArray): string {
  const type = attributeOf(array, 'type') ?? '';
  const [, kind, bits] = /^(u?int(?=8|16|32|64)|float(?=32|64))(\d\d?)$/.exec(type.toLowerCase()) ?? [];
  const code = `${kind?.[0]}${Number(bits) / 8}`;
  if (SCALARS.has(code)) return code;
  throw arrayError(
    document,
    array,
    `has the type ${quoted(type)}, which is not a type of number that is read`,
  );
}

class TextArray extends Scanner {
  private readonly base: number;

  constructor(
    private readonly document: Document,
    array: DataArray,
  ) {
    const { source, start } = inlineText(document, array);
    super(source, { binary: true });
    this.base = start;
    this.flowing = true;
  }

  get inFile(): number {
    return this.base + this.position;
  }

  override place(): string {
    return this.document.place(this.inFile);
  }
}

/** Gives each value to `take`. The array must have exactly `count`. */
export function readValues(
  document: Document,
  array: DataArray,
  count: number,
  take: (value: number) => void,
): void {
  const format = formatOf(array);
  const code = codeOf(document, array);
  if (format === 'ascii') {
    const text = new TextArray(document, array);
    let found = 0;
    for (; found < count && text.more(); found++) take(text.number('a value'));
    for (; text.word() !== ''; found++);
    if (found === count) return;
    throw arrayError(document, array, `has ${counted(found, 'value')}, and should have ${count}`);
  }
  if (format !== 'binary' && format !== 'appended')
    throw arrayError(document, array, `has the format ${quoted(format)}, not ascii, binary or appended`);
  const scalar = SCALARS.get(code) as Scalar;
  const little = isLittleEndian(document);
  let rest: Uint8Array = new Uint8Array(0);
  for (const block of new BinaryArray(document, array, count * scalar.size).blocks()) {
    const bytes = rest.length === 0 ? block : concatenated([rest, block]);
    const whole = bytes.length - (bytes.length % scalar.size);
    const view = new DataView(bytes.buffer, bytes.byteOffset, whole);
    if (code === 'i8' || code === 'u8') takeWide(view, scalar, little, take);
    else for (let at = 0; at < whole; at += scalar.size) take(scalar.read(view, at, little));
    rest = bytes.subarray(whole);
  }
}

/** The values of an array in text, as they are spelled. */
export function wordsOf(document: Document, array: DataArray): string[] {
  const text = new TextArray(document, array);
  const words: string[] = [];
  while (text.more()) words.push(text.word());
  return words;
}

/** Nearly all 64-bit integers fit their lower half, and need no BigInt. */
function takeWide(view: DataView, { read }: Scalar, little: boolean, take: (value: number) => void): void {
  const [low, high] = little ? [0, 4] : [4, 0];
  for (let at = 0, end = view.byteLength; at < end; at += 8)
    take(view.getInt32(at + high) === 0 ? view.getUint32(at + low, little) : read(view, at, little));
}

/** Whether the array's type can hold each of the whole numbers that `wanted` has in place of those of `old`. */
export function canHold(
  document: Document,
  array: DataArray,
  old: Uint32Array,
  wanted: Uint32Array,
): boolean {
  const code = codeOf(document, array);
  let most = 0;
  for (let k = 0; k < old.length; k++) if (wanted[k] !== old[k]) most = Math.max(most, wanted[k]);
  // Of whole numbers, a float of four bytes holds all up to 2^24, and only some beyond.
  const holds = (value: number): boolean => scalarBytes(code, value, true) !== undefined;
  return most <= 2 ** 24 ? holds(most) : wanted.every((value, k) => value === old[k] || holds(value));
}

/** The edit that turns a binary array from `old` to `wanted`, which it can hold. */
export function binaryEdit(
  document: Document,
  array: DataArray,
  old: Uint32Array,
  wanted: Uint32Array,
): Edit {
  const code = codeOf(document, array);
  const size = Number(code[1]);
  const little = isLittleEndian(document);
  function* patches(): Generator<[number, Uint8Array]> {
    for (let k = 0; k < old.length; k++)
      if (wanted[k] !== old[k]) yield [k * size, scalarBytes(code, wanted[k], little) as Uint8Array];
  }
  return new BinaryArray(document, array, old.length * size).edit(patches());
}

/** The same for an array in text, in order. */
export function* textEdits(
  document: Document,
  array: DataArray,
  old: Uint32Array,
  wanted: Uint32Array,
): Generator<Edit> {
  const text = new TextArray(document, array);
  for (let k = 0; text.more(); k++) {
    const start = text.inFile;
    text.number();
    if (wanted[k] !== old[k]) yield { start, end: text.inFile, content: String(wanted[k]) };
  }
}
