// The text of one element, gathered from its pieces and read as numbers or names.
import { quoted } from '../../base/words.js';
import { DecimalReader } from '../../bytes/decimal.js';
import { decodeText } from '../../bytes/encoding.js';
import type { XmlReader, XmlText } from '../../bytes/xml.js';

const [SPACE, AMPERSAND, POINT] = [0x20, 0x26, 0x2e];

export class Content {
  /** Where the element starts. */
  position = 0;
  /** What `numbers` has read. */
  readonly values: number[] = [];
  private bytes = new Uint8Array(256);
  private length = 0;
  private readonly decimals = new DecimalReader();

  constructor(private readonly xml: XmlReader) {}

  begin(position: number): void {
    this.position = position;
    this.length = 0;
  }

  add(text: XmlText): void {
    const before = this.length;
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
      values[count++] = value;
      at = decimals.end;
    }
    return count;
  }

  names(): string[] {
    return decodeText(this.bytes.subarray(0, this.length)).match(/\S+/g) ?? [];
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
