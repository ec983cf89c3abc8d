// The z of a table's points, where some rows have none.
import { inputError } from '../../base/errors.js';
import { fault, phrase, type Remark, warning } from '../../base/remarks.js';
import { counted } from '../../base/words.js';
import { heights } from '../shared/builder.js';
import { withHeights } from '../shared/heights.js';
import type { ReadOptions } from '../shared/mesh-file.js';
import type { Column } from './columns.js';
import { asColumns } from './named.js';

/** `plane` are the columns of x and y. */
export function heightsOf(
  { values, fault: gap, garbled }: Column,
  coords: Float64Array,
  plane: readonly number[],
  options: ReadOptions,
): { z?: Float64Array; doubt?: Remark } {
  if (gap === undefined) return { z: heights(values) };
  const count = values.reduce((sum, value) => sum + Number(!Number.isFinite(value)), 0);
  const unusable = garbled !== undefined || count === values.length;
  // In another plane z is judged, and so must never be made up.
  if ((options.plane ?? 'xy') !== 'xy')
    throw inputError(fault('bad-cell')`${gap}: correct or delete the row`);
  const without = phrase`${asColumns(...plane)} reads no heights`;
  if (unusable && options.columns !== undefined)
    throw inputError(fault('bad-cell')`${garbled ?? gap}; ${without}`);
  if (count === values.length) return {};
  if (unusable)
    return {
      doubt: warning(
        'dropped-z',
      )`every height is left out, because at ${garbled ?? gap}. Correct that cell to keep them; ${without}`,
    };
  const none = new Uint32Array(0);
  const given = values.map((value) => (Number.isFinite(value) ? value : Number.NaN));
  const { z } = withHeights({ coords, z: given, triangles: none, constraints: none });
  const made = `${counted(count, 'point has', 'points have')} no height, and ${count > 1 ? 'get' : 'gets'} one from the surface through the others`;
  return {
    z,
    doubt: z && warning('draped-z', { count })`${made} (${gap}). Fill in or delete such rows; ${without}`,
  };
}
