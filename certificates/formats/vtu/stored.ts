// The bytes of an array as a VTK XML file stores them: raw, or in base64.
import { bytesOf, type Source } from '../../bytes/source.js';

const DIGITS = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const EQUALS = 0x3d;
const [PADDING, BLANK, FOREIGN] = [64, 65, 66];
const VALUES = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (DIGITS.includes(byte)) return DIGITS.indexOf(byte);
  return byte === EQUALS ? PADDING : byte <= 0x20 ? BLANK : FOREIGN;
});
const WINDOW = 2 ** 16;
const CUT_SHORT = 'ends before all its data; the file may be truncated';

export function toBase64(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let at = 0, to = 0; at < bytes.length; at += 3) {
    const group = (bytes[at] << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
    for (let k = 0; k < 4; k++)
      text[to++] = at + k > bytes.length ? EQUALS : DIGITS[(group >> (18 - 6 * k)) & 63];
  }
  return text;
}

/** Base64 may be padded after any group of four, so a header reads alike whether encoded apart from its data or not. */
export class StoredBytes {
  /** Where the first byte that was taken stands. */
  first = -1;
  private window: Uint8Array = new Uint8Array(0);
  private at = 0;
  /** The last `held` bytes of `group` have been decoded and not taken. */
  private group = 0;
  private held = 0;

  constructor(
    private readonly source: Source,
    private passed: number,
    readonly isRaw: boolean,
    private readonly error: (cause: string) => Error,
  ) {}

  get position(): number {
    return this.passed + this.at;
  }

  /** Whether what comes next shares a group of base64 with what was taken. */
  get inGroup(): boolean {
    return this.held > 0;
  }

  take(count: number): Uint8Array {
    if (count > this.source.size - this.position + this.held) throw this.error(CUT_SHORT);
    if (this.isRaw) {
      if (this.first === -1) this.first = this.passed;
      this.passed += count;
      return bytesOf(this.source, this.passed - count, count);
    }
    const bytes = new Uint8Array(count);
    for (let to = 0; to < count; ) {
      if (this.held === 0) this.decodeGroup();
      while (this.held > 0 && to < count) bytes[to++] = this.group >> (8 * --this.held);
      if (this.held === 0) to = this.decodePlain(bytes, to);
    }
    return bytes;
  }

  /** As many whole groups as fit and have no blank or padding, which is nearly all. */
  private decodePlain(bytes: Uint8Array, from: number): number {
    const { window } = this;
    let [at, to] = [this.at, from];
    for (; at + 4 <= window.length && to + 3 <= bytes.length; at += 4) {
      const a = VALUES[window[at]];
      const b = VALUES[window[at + 1]];
      const c = VALUES[window[at + 2]];
      const d = VALUES[window[at + 3]];
      if ((a | b | c | d) >= PADDING) break;
      bytes[to++] = (a << 2) | (b >> 4);
      bytes[to++] = (b << 4) | (c >> 2);
      bytes[to++] = (c << 6) | d;
    }
    this.at = at;
    return to;
  }

  private decodeGroup(): void {
    let [group, digits] = [0, 0];
    for (let seen = 0; seen < 4; ) {
      if (this.at === this.window.length) {
        this.passed += this.at;
        [this.window, this.at] = [bytesOf(this.source, this.passed, WINDOW), 0];
        if (this.window.length === 0) throw this.error(CUT_SHORT);
      }
      const value = VALUES[this.window[this.at++]];
      if (value === BLANK) continue;
      if (this.first === -1) this.first = this.position - 1;
      if (value === FOREIGN || (value === PADDING ? seen < 2 : digits < seen))
        throw this.error('is not valid base64');
      if (value !== PADDING) [group, digits] = [(group << 6) | value, digits + 1];
      seen++;
    }
    this.held = digits - 1;
    this.group = group >> (6 * digits - 8 * this.held);
  }
}
