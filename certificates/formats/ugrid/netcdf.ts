// The variables of a netCDF file, however it is stored, and what their attributes say of their values.
import { type FlipcertError, inputError } from '../../base/errors.js';
import { quoted } from '../../base/words.js';
import { bytesOf, type Source } from '../../bytes/source.js';

export type Attribute = string | readonly number[];

export interface Attributed {
  attribute(name: string): Attribute | undefined;
}

export interface Variable extends Attributed {
  readonly name: string;
  /** NumPy's code, such as "f8". Undefined if it does not hold numbers. */
  readonly type?: string;
  readonly shape: readonly number[];
  /** Their names; "" for one that has none. */
  dimensions(): readonly string[];
  /** As they are stored. The caller has checked the shape against the limits. */
  read(): Float64Array;
}

export interface Netcdf extends Attributed {
  readonly variables: ReadonlyMap<string, Variable>;
  /** They are not looked into. */
  readonly groups: readonly string[];
}

/** What `withHdf5` makes of a source. The file is open only while `use` runs. */
export interface Hdf5Source extends Source {
  openHdf5<T>(use: (file: Netcdf) => T): T;
}

export function isHdf5(source: Source): boolean {
  return String.fromCharCode(...bytesOf(source, 0, 8)) === '\x89HDF\r\n\x1a\n';
}

export function textOf(owner: Attributed | undefined, name: string): string {
  const value = owner?.attribute(name);
  return typeof value === 'string' ? value.replaceAll('\0', ' ').trim() : '';
}

/** Some programs write a number as text. */
export function numberOf(owner: Attributed | undefined, name: string): number | undefined {
  const value = owner?.attribute(name);
  if (typeof value !== 'string') return value?.[0];
  const number = Number.parseFloat(value);
  return Number.isNaN(number) ? undefined : number;
}

export function namesIn(owner: Attributed | undefined, name: string): string[] {
  return textOf(owner, name).match(/[^\s,]+/g) ?? [];
}

export function errorIn({ name }: Variable, cause: string): FlipcertError {
  return inputError(`variable ${quoted(name)}: ${cause}`);
}

/** The last `rank` lengths. Any before them must be 1, as a single time step is. */
export function shapeOf(variable: Variable, rank: number): number[] | undefined {
  const { shape, type } = variable;
  const fits = type !== undefined && shape.length >= rank && shape.slice(0, -rank).every((n) => n === 1);
  return fits ? shape.slice(-rank) : undefined;
}

/** What netCDF puts where nothing was written. Bytes have none. */
const DEFAULT_FILLS: Readonly<Record<string, number>> = {
  i2: -32767,
  u2: 65535,
  i4: -2147483647,
  u4: 4294967295,
  i8: -(2 ** 63),
  u8: 2 ** 64,
  f4: 15 * 2 ** 119,
  f8: 15 * 2 ** 119,
};

export function fillsOf(variable: Variable): number[] {
  const { type = '' } = variable;
  return [numberOf(variable, '_FillValue') ?? DEFAULT_FILLS[type], numberOf(variable, 'missing_value')]
    .filter((fill) => fill !== undefined)
    .map((fill) => (type === 'f4' ? Math.fround(fill) : fill));
}

export function isPacked(variable: Variable): boolean {
  return (numberOf(variable, 'scale_factor') ?? 1) !== 1 || (numberOf(variable, 'add_offset') ?? 0) !== 0;
}

/** Unpacked, and with NaN for those that are missing. */
export function valuesOf(variable: Variable, fills: readonly number[] = fillsOf(variable)): Float64Array {
  const { type = '' } = variable;
  const values = variable.read();
  const wrap = type[0] === 'i' && /^true$/i.test(textOf(variable, '_Unsigned')) ? 256 ** Number(type[1]) : 0;
  const [fill, missing] = fills;
  for (let k = 0; k < values.length; k++) {
    if (values[k] === fill || values[k] === missing) values[k] = Number.NaN;
    else if (values[k] < 0) values[k] += wrap;
  }
  if (!isPacked(variable)) return values;
  const [scale, offset] = [numberOf(variable, 'scale_factor') ?? 1, numberOf(variable, 'add_offset') ?? 0];
  return values.map((value) => value * scale + offset);
}
