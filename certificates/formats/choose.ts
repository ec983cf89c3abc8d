// Chooses a format by a name, an extension or the start of a file.
import { inputError } from '../base/errors.js';
import { fault, option, phrase } from '../base/remarks.js';
import { listed, quoted } from '../base/words.js';
import { startOf } from '../bytes/encoding.js';
import { extensionOf, type Source } from '../bytes/source.js';
import { refuseForeign } from './foreign.js';
import { ROWS } from './registry.js';
import type { ReadOptions, Row } from './shared/mesh-file.js';

export { loadFormat, ROWS } from './registry.js';

const NAMES = listed(
  ROWS.map(({ name }) => name),
  'or',
);

/** By its name, or by one of its extensions. */
export function formatNamed(name: string): Row {
  const wanted = name.toLowerCase().replace(/^\./, '');
  const format =
    ROWS.find((row) => row.name === wanted) ?? ROWS.find((row) => row.extensions.includes(`.${wanted}`));
  if (format === undefined) throw inputError(`the format ${quoted(name)} is unknown: choose ${NAMES}`);
  return format;
}

export function formatsFor(fileName: string): Row[] {
  return ROWS.filter(({ extensions }) => extensions.includes(extensionOf(fileName)));
}

/** By the extension; or, with none, as on standard input, by how the file begins. */
export function formatOf(source: Source): Row {
  const named = formatsFor(source.name);
  const [usual] = named.filter(({ sharesExtension }) => !sharesExtension);
  if (named.length > 0 && named.every(({ sharesExtension }) => !sharesExtension)) return usual;
  const start = startOf(source);
  const matches = ({ signature }: Row): boolean => signature?.test(start) === true;
  const own = named.find(matches) ?? usual;
  if (own !== undefined) return own;
  refuseForeign(source);
  const format = ROWS.find(matches);
  if (format !== undefined) return format;
  if (extensionOf(source.name) === '') return formatNamed('txt');
  const cause =
    named.length > 0
      ? `this does not begin as ${listed(
          named.map(({ title }) => title),
          'or',
        )} does`
      : `files ending in ${extensionOf(source.name)} are not read`;
  const advice = phrase`export it as VTU, OBJ, GeoJSON or CSV, or if it is in a format that is read, give ${option('format')} with its name`;
  throw inputError(fault('unknown-format')`${cause}: ${advice}`);
}

/** `to` if given; otherwise by the extension, in the variant that the input had if that fits. */
export function outputFormat(fileName: string, to?: string, inputFormat?: string): Row {
  if (to !== undefined) return formatNamed(to);
  const fitting = extensionOf(fileName) === '' ? [formatNamed('json')] : formatsFor(fileName);
  if (fitting.length > 0) return fitting.find(({ name }) => name === inputFormat) ?? fitting[0];
  const words = phrase`cannot tell the format of ${fileName} from its name: give ${option('to')} with one of ${NAMES}`;
  throw inputError(fault('unknown-output', { name: fileName })`${words}`);
}

export function inputFormat(source: Source, { format }: ReadOptions): Row {
  if (source.size === 0) throw inputError('the file is empty');
  return format === undefined ? formatOf(source) : formatNamed(format);
}

/** What to write in place of a format that cannot take new points: one that keeps as much of such a mesh as any. */
export function formatForNewPoints({ terrain, holds }: Row): Row {
  return formatNamed(holds.includes('tags') ? 'msh' : terrain ? '2dm' : 'json');
}
