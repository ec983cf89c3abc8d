// The text of one element, gathered from its pieces and read as numbers or names.
import { MAX_LISTED } from '../../base/mesh.js';
import { quoted } from '../../base/words.js';
import { DecimalReader } from '../../bytes/decimal.js';
import { decodeText } from '../../bytes/encoding.js';
import type { XmlReader, XmlText } from '../../bytes/xml.js';

const [SPACE, AMPERSAND, POINT] = [0x20, 0x26, 0x2e];
const LONGEST_TEXT = 2 ** 20;
const LONGEST_LISTS = new Map(
  Object.entries({ PntList2D: 2 ** 30, PntList3D: 2 ** 30, PntRefList: 2 ** 26 }),
);

export class Content {
  /** Where the element starts. */
  position = 0;
  /** What `numbers` has read. */
  readonly values: number[] = [];
  private bytes = new Uint8Array(256);
  private length = 0;
  private name = '';
  private readonly decimals = new DecimalReader();

  constructor(private readonly xml: XmlReader) {}

  begin(position: number): void {
    this.position = position;
    this.name = this.xml.name;
    this.length = 0;
  }

  add(text: XmlText): void {
    const before = this.length;
    if (before + text.to - text.from > LONGEST_TEXT) this.requireRoom(before + text.to - text.from);
    if (this.append(text.bytes, text.from, text.to)) return;
    this.length = before;
    const plain = new TextEncoder().encode(text.decoded());
    this.append(plain, 0, plain.length);
  }

  /** Fills `values`, and returns how many there are. */
  numbers(): number {
    const { bytes, length, decimals, values } = this;
    bytes[length] = SPACE;
    let count = 0;
    for (let at = 0; at < length; at++) {
      if (bytes[at] <= SPACE) continue;
      const value = decimals.read(bytes, at, POINT);
      if (!Number.isFinite(value) || bytes[decimals.end] > SPACE) {
        const [word] = decodeText(bytes.subarray(at, Math.min(length, at + 64))).split(/[ \t\r\n]/);
        throw this.xml.error(`${quoted(word)} is not a finite number`, this.position);
      }
      if (count === MAX_LISTED)
        throw this.xml.pastLimit(`<${this.name}>`, MAX_LISTED, 'numbers', this.position);
      values[count++] = value;
      at = decimals.end;
    }
    return count;
  }

  names(): string[] {
    return decodeText(this.bytes.subarray(0, this.length)).match(/\S+/g) ?? [];
  }

  private requireRoom(length: number): void {
    const limit = LONGEST_LISTS.get(this.name) ?? LONGEST_TEXT;
    if (length > limit) throw this.xml.pastLimit(`the text of <${this.name}>`, limit, 'bytes', this.position);
  }

  /** False if the bytes need decoding. */
  private append(source: Uint8Array, from: number, to: number): boolean {
    if (this.length + to - from >= this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + to - from));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const { bytes } = this;
    let plain = true;
    let end = this.length;
    for (let at = from; at < to; at++) {
      const byte = source[at];
      if (byte === AMPERSAND || byte > 0x7f) plain = false;
      bytes[end++] = byte;
    }
    this.length = end;
    return plain;
  }
}
