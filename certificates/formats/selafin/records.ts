// Fortran's sequential records, each between two copies of its length. One can be passed without being read.
import { type FlipcertError, inputError } from '../../base/errors.js';
import { listed, thousands } from '../../base/words.js';
import { bytesOf, type Source } from '../../bytes/source.js';

const CHUNK = 2 ** 20;

/** Where a record's data stands in the file. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

export function errorAt(byte: number, cause: string): FlipcertError {
  return inputError(`byte ${byte}: ${cause}`);
}

export class Records {
  private position = 0;

  constructor(
    private readonly source: Source,
    readonly little: boolean,
  ) {}

  /** How many bytes follow the last record that was passed. */
  get left(): number {
    return this.source.size - this.position;
  }

  private view(start: number, length: number, what: string): DataView {
    const bytes = bytesOf(this.source, start, length);
    if (bytes.length < length) throw errorAt(this.source.size, `the file ends in ${what}: it is truncated`);
    return new DataView(bytes.buffer, bytes.byteOffset, length);
  }

  /** Passes a record, which must be whole in the file and have one of these lengths. */
  next(what: string, ...lengths: number[]): Span {
    const { position, little } = this;
    const length = this.view(position, 4, what).getUint32(0, little);
    if (!lengths.includes(length)) {
      const expected = listed(lengths.map(thousands), 'or');
      throw errorAt(
        position,
        `expected ${what} in ${expected} bytes, found a record of ${thousands(length)}`,
      );
    }
    const end = position + 4 + length;
    if (this.view(end, 4, what).getUint32(0, little) !== length)
      throw errorAt(end, `the record of ${what} does not end with its length: the file is damaged`);
    this.position = end + 4;
    return { start: position + 4, length };
  }

  text({ start, length }: Span): string {
    return String.fromCharCode(...bytesOf(this.source, start, length));
  }

  integers({ start, length }: Span): Int32Array {
    const values = new Int32Array(length / 4);
    for (let done = 0, k = 0; done < length; done += CHUNK) {
      const view = this.view(start + done, Math.min(CHUNK, length - done), 'a record');
      for (let at = 0, end = view.byteLength; at < end; at += 4) values[k++] = view.getInt32(at, this.little);
    }
    return values;
  }

  /** The record's length tells whether its `count` numbers have 32 bits or 64. */
  reals({ start, length }: Span, count: number): Float64Array {
    const values = new Float64Array(count);
    const size = length / count;
    for (let done = 0, k = 0; done < length; done += CHUNK) {
      const view = this.view(start + done, Math.min(CHUNK, length - done), 'a record');
      for (let at = 0, end = view.byteLength; at < end; at += size)
        values[k++] = size === 4 ? view.getFloat32(at, this.little) : view.getFloat64(at, this.little);
    }
    return values;
  }
}
