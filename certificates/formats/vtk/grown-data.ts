// The point and cell data of VTK's formats, extended to new points and cells. Old values keep every bit.
import { FlipcertError } from '../../base/errors.js';
import { type Growth, interpolated } from '../../base/growth.js';
import { type Remark, warning } from '../../base/remarks.js';
import { listed, quoted } from '../../base/words.js';
import { batched, type Chunks, decimal, toBytes } from '../../bytes/chunks.js';
import { SCALARS, type Scalar } from '../../bytes/scalars.js';
import type { Grown } from '../shared/grown.js';
import type { Original } from '../shared/original.js';

/** A string is a value as the file spells it. */
export type Value = number | bigint | string;

export interface Column {
  readonly name: string;
  readonly width: number;
  readonly values: readonly Value[];
  /** Labels are whole numbers or words, which have no mean. Ids must stay distinct. */
  readonly kind: 'real' | 'label' | 'id';
}

export class GrownData {
  /** The point arrays in which the ends of a split edge had different labels. */
  readonly guessed: Set<string> = new Set();

  constructor(private readonly growth: Growth) {}

  ofPoints({ name, width, values, kind }: Column): Value[] {
    const { given, between, shares } = this.growth;
    if (kind === 'real')
      return Array.from(
        interpolated(this.growth, values.map(realOf), width),
        (value, k) => values[k] ?? value,
      );
    const all = [...values];
    const fresh = kind === 'id' ? idsAfter(values) : undefined;
    for (const [k, share] of shares.entries())
      for (let i = 0; i < width; i++) {
        const [from, to] = [all[width * between[2 * k] + i], all[width * between[2 * k + 1] + i]];
        if (from !== to && !fresh) this.guessed.add(name);
        all[width * (given + k) + i] = fresh?.() ?? (share <= 0.5 ? from : to);
      }
    return all;
  }
}

export function inherited({ width, values, kind }: Column, sourceOf: ArrayLike<number>): Value[] {
  const fresh = kind === 'id' ? idsAfter(values) : undefined;
  return Array.from({ length: width * sourceOf.length }, (_, at) => {
    const cell = Math.floor(at / width);
    const isFurther = sourceOf[cell] === sourceOf[cell - 1];
    return fresh && isFurther ? fresh() : values[width * sourceOf[cell] + (at % width)];
  });
}

function idsAfter(values: readonly Value[]): (() => Value) | undefined {
  if (!values.every((value) => /^-?\d+$/.test(String(value)))) return undefined;
  let last = values.reduce<bigint>((most, value) => (BigInt(value) > most ? BigInt(value) : most), 0n);
  return () => ++last;
}

function realOf(value: Value): number {
  return Number(typeof value === 'string' ? value.replace(/inf(inity)?/i, 'Infinity') : value);
}

/** `write` is given the means to extend point data, and throws if it cannot read some array. */
export function growing(
  write: (grown: Grown, data: GrownData) => Chunks | string,
): Pick<Original, 'grow' | 'remarks'> {
  let guessed: string[] = [];
  return {
    grow(grown: Grown): Chunks | string {
      const data = new GrownData(grown.growth);
      try {
        const chunks = write(grown, data);
        guessed = [...data.guessed];
        return chunks;
      } catch (error) {
        if (!(error instanceof FlipcertError)) throw error;
        return `its data cannot be extended to the new points (${error.message})`;
      }
    },
    remarks(): Remark[] {
      const names = guessed.splice(0);
      if (names.length === 0) return [];
      const text = `the point data ${listed(names.map(quoted))} cannot be interpolated, so where the ends of an edge differ a new point has the value of the nearer`;
      return [warning('nearer-end', { names })`${text}`];
    },
  };
}

export function positions({ coords, z }: Grown, width = 3): number[] {
  return Array.from({ length: (coords.length / 2) * width }, (_, at) => {
    const [p, axis] = [Math.floor(at / width), at % width];
    return axis < 2 ? coords[2 * p + axis] : (z?.[p] ?? 0);
  });
}

/** `width` values to a line, with no break after the last. */
export function asText(values: ArrayLike<Value>, width: number): Uint8Array {
  const spelled = (value: Value): string =>
    typeof value === 'number' ? decimal(value).replace('Infinity', 'inf').toLowerCase() : String(value);
  return toBytes(batched(values.length, (k) => (k === 0 ? '' : k % width ? ' ' : '\n') + spelled(values[k])));
}

/** `code` is one of scalars.ts, or "bit". */
export function fromBinary(bytes: Uint8Array, code: string, little: boolean, count?: number): Value[] {
  if (code === 'bit')
    return Array.from({ length: count ?? 8 * bytes.length }, (_, k) => (bytes[k >> 3] >> (7 - (k % 8))) & 1);
  const { size, read } = SCALARS.get(code) as Scalar;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: Math.floor(bytes.length / size) }, (_, k) => {
    if (code === 'i8') return view.getBigInt64(8 * k, little);
    return code === 'u8' ? view.getBigUint64(8 * k, little) : read(view, size * k, little);
  });
}

export function asBinary(values: ArrayLike<Value>, code: string, little: boolean): Uint8Array {
  const size = code === 'bit' ? 1 / 8 : Number(code[1]);
  const bytes = new Uint8Array(Math.ceil(size * values.length));
  const view = new DataView(bytes.buffer);
  for (let k = 0; k < values.length; k++) {
    const [at, value] = [size * k, Number(values[k])];
    if (code === 'bit') bytes[k >> 3] |= value << (7 - (k % 8));
    else if (code[0] === 'f') view[size === 4 ? 'setFloat32' : 'setFloat64'](at, value, little);
    else if (size === 8) view.setBigInt64(at, BigInt(values[k]), little);
    else if (size === 1) view.setInt8(at, Math.round(value));
    else view[size === 2 ? 'setInt16' : 'setInt32'](at, value, little);
  }
  return bytes;
}
