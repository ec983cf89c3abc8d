// The arrays in a NumPy archive. None is opened until it is asked for, and objects never are.
import { FlipcertError } from '../../base/errors.js';
import { MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import { fault, prefixed, type Remark } from '../../base/remarks.js';
import { quoted } from '../../base/words.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { type Header, readHeader, scalarOf } from '../npy/npy.js';
import type { Member } from './zip.js';

export interface Grid {
  readonly width: number;
  readonly values: Float64Array;
  readonly transposed: boolean;
}

export class StoredArray {
  readonly name: string;
  private source?: Source;
  private known?: Header;

  constructor(private readonly member: Member) {
    this.name = member.name.replace(/\.npy$/, '');
  }

  get header(): Header {
    this.known ??= this.scan(readHeader);
    return this.known;
  }

  /** Undefined if it is no plain array. */
  get plainHeader(): Header | undefined {
    try {
      return this.header;
    } catch (error) {
      if (error instanceof FlipcertError && error.remark.code === 'not-plain') return undefined;
      throw error;
    }
  }

  error(cause: string | Remark, code: FlipcertError['code'] = 'input'): FlipcertError {
    const remark = typeof cause === 'string' ? fault(code)`${cause}` : cause;
    return new FlipcertError(code, prefixed(`the array ${quoted(this.name)}: `, remark));
  }

  /** By the header alone, so that nothing is allocated for too many items of `width` numbers. */
  requireAtMost(limit: number, item: string, width = 1): void {
    const numbers = this.header.shape.reduce((product, length) => product * length, 1);
    this.scan(() => requireWithinLimit(Math.ceil(numbers / width), limit, item));
  }

  /** Its numbers, with the last index running fastest; or the first, if it is to be transposed. */
  values(transposed = false): Float64Array {
    return this.scan((scanner) => {
      const { descr, fortran, shape } = readHeader(scanner);
      const type = scalarOf(scanner, descr);
      if (shape.length > 2) throw scanner.error(`it has ${shape.length} dimensions, and at most 2 are read`);
      const [rows = 1, columns = 1] = shape;
      const values = new Float64Array(
        scanner.promise(rows * columns, 'number', type.size, 3 * MAX_TRIANGLES),
      );
      const [slow, fast] = fortran ? [columns, rows] : [rows, columns];
      for (let k = 0; k < values.length; k++) {
        const value = type.read(scanner.view, scanner.take(type.size), descr[0] === '<');
        values[fortran === transposed ? k : (k % fast) * slow + Math.floor(k / fast)] = value;
      }
      scanner.endFile();
      return values;
    });
  }

  /** Rows of one of these widths. As in a .npy file, a few long rows are columns. */
  grid(widths: readonly number[], item: string, limit: number): Grid {
    const { shape } = this.header;
    if (shape.includes(0)) return { width: widths[0], values: new Float64Array(0), transposed: false };
    const isFlat = shape.length === 1 && widths.length === 1 && shape[0] % widths[0] === 0;
    const width = isFlat ? widths[0] : widthOf(shape);
    if (!widths.includes(width))
      throw this.error(
        `it has the shape (${shape.join(', ')}), and needs a row of ${widths.join(' or ')} numbers for each ${item}`,
      );
    this.requireAtMost(limit, item, width);
    const transposed = !isFlat && width !== shape[1];
    return { width, values: this.values(transposed), transposed };
  }

  private scan<T>(action: (scanner: Scanner) => T): T {
    try {
      this.source ??= this.member.open();
      return action(new Scanner(this.source, { binary: true }));
    } catch (error) {
      throw error instanceof FlipcertError ? this.error(error.remark, error.code) : error;
    }
  }
}

/** How many numbers each item has; 0 unless there are two dimensions. */
export function widthOf(shape: readonly number[]): number {
  if (shape.length !== 2) return 0;
  return (shape[0] === 2 || shape[0] === 3) && shape[1] > 4 ? shape[0] : shape[1];
}
