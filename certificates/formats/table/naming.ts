// How tables of indices name the points: by their places, from 0 or from 1, or by a column of their own numbers.
import { inputError, located } from '../../base/errors.js';
import type { Numbers } from '../../base/options.js';
import {
  fault,
  option,
  type Phrase,
  type Piece,
  phrase,
  type Remark,
  type Setting,
  warning,
} from '../../base/remarks.js';
import { NumberIndex, outOfRange } from '../shared/builder.js';
import type { ReadOptions } from '../shared/mesh-file.js';
import { oneOf } from './columns.js';
import type { IdColumn } from './ids.js';
import type { IndexTable } from './indices.js';

export interface Naming {
  readonly numbers: Numbers;
  readonly how: string;
  readonly setting: Setting;
  readonly claim?: IdColumn['claim'];
  readonly warnings?: readonly Remark[];
  /** What to add to a fault. */
  readonly advice?: Piece;
  /** The point that a table's value names, or -1. */
  readonly find: (value: number) => number;
  /** Why a value names no one point, if it does not. */
  readonly fault: (value: number) => string | undefined;
}

const unclear = (words: Phrase): Error => inputError(fault('unclear-naming')`${words}`);
const doubt = ({ how }: Naming, why: Phrase): Remark =>
  warning('doubtful-naming')`the tables are read as ${how}, ${why}`;

function byPlace(base: number, count: number): Naming {
  const find = (value: number): number =>
    Number.isInteger(value) && value >= base && value < count + base ? value - base : -1;
  const why = (value: number): string =>
    Number.isInteger(value) ? outOfRange(value, count, base) : `${value} is not a whole number`;
  return {
    numbers: base,
    how: `counting points from ${base}`,
    setting: option('indexBase', base as 0 | 1),
    find,
    fault: (value) => (find(value) === -1 ? why(value) : undefined),
  };
}

function byNumber({ name, setting, values, claim }: IdColumn): Naming {
  const index = new NumberIndex(values);
  const sorted = Float64Array.from(values).sort();
  const repeated = new Set(sorted.filter((value, k) => value === sorted[k - 1]));
  const complete = Number.isFinite(sorted.at(-1));
  const where = name === '' ? '' : ` in ${name}`;
  return {
    numbers: complete ? values : 1,
    how: `naming points by their own numbers${where}${complete ? '' : ' (not all have one, so findings count rows from 1)'}`,
    setting,
    claim,
    find: (value) => index.find(value),
    fault: (value) => {
      if (repeated.has(value)) return `more than one point has the number ${value}${where}`;
      return index.find(value) === -1 ? `no point has the number ${value}${where}` : undefined;
    },
  };
}

/** `own` is the numbering of the points' file. Refuses where two likely namings give different meshes. */
export function namingOf(
  tables: readonly IndexTable[],
  count: number,
  own: Numbers | undefined,
  columns: readonly IdColumn[],
  { indexBase, idColumn }: ReadOptions,
): Naming {
  if (typeof indexBase === 'number') {
    if (idColumn === undefined) return byPlace(indexBase, count);
    throw unclear(
      phrase`${option('idColumn')} names points by their numbers, and ${option('indexBase')} ${indexBase} by their places: give one`,
    );
  }
  if (idColumn !== undefined) return byNumber(columns[0]);
  const numbered = columns.map(byNumber);
  const owned =
    typeof own === 'object'
      ? [byNumber({ name: '', setting: option('indexBase', 'id'), values: own, claim: 'headed' })]
      : [];
  const stated = numbered.filter(({ claim }) => claim === 'given' || claim === 'headed');
  const all = (test: (value: number) => boolean): boolean => tables.every(({ values }) => values.every(test));
  const fits = ({ find }: Naming): boolean => all((value) => find(value) !== -1);
  const touches = ({ find }: Naming): boolean => !all((value) => find(value) === -1);
  const agree = (a: Naming, b: Naming): boolean => all((value) => a.find(value) === b.find(value));
  const usual =
    typeof own === 'number' ? own : tables.every(({ usualBase }) => usualBase === 0) ? 0 : undefined;
  const bases = [0, 1].map((base) => byPlace(base, count));
  const places = bases
    .filter(fits)
    .filter(({ numbers }, _, both) => both.length < 2 || (usual ?? numbers) === numbers);
  const likely = [...owned, ...numbered].filter((naming) => naming.claim !== 'slight' && fits(naming));
  const choices = (namings: Naming[]): Phrase =>
    oneOf(namings.map(({ setting, how }) => phrase`${setting} for ${how}`));

  const distinct = (namings: Naming[]): Naming[] =>
    namings.filter((naming, k) => !namings.slice(0, k).some((earlier) => agree(earlier, naming)));
  const byColumn = distinct(likely.filter((naming) => !owned.includes(naming)));

  if (indexBase === 'id') {
    if (byColumn.length > 1)
      throw unclear(
        phrase`several columns could be the points' own numbers: settle it with ${choices(byColumn)}`,
      );
    const first = typeof own === 'number' ? [byPlace(own, count)] : owned;
    const [only] = [...first.filter(fits), ...byColumn, ...first, ...stated];
    if (only !== undefined) return only;
    const advice = numbered.length > 0 ? phrase`: name it with ${option('idColumn')}` : '';
    throw unclear(
      phrase`${option('indexBase')} id needs points that have a column of their own numbers${advice}`,
    );
  }

  const given = likely.find(({ claim }) => claim === 'given');
  if (given !== undefined) {
    const rivals = places.filter((place) => !agree(place, given));
    const why = phrase`and would give another mesh by places: settle it with ${choices([given, ...rivals])}`;
    return { ...given, warnings: rivals.length > 0 ? [doubt(given, why)] : [] };
  }
  // Tables that use some of the numbers may well name a point that has been deleted, which is an error.
  const [meant] = typeof own === 'number' ? [] : [...owned, ...(places.length === 0 ? stated : [])];
  if (likely.length === 0 && meant !== undefined && (places.length === 0 || touches(meant)))
    return {
      ...meant,
      advice: places.length > 0 ? phrase`; if the tables go by places, give ${choices(places)}` : '',
    };

  const readings = distinct([...(byColumn.length > 1 ? byColumn : owned.filter(fits)), ...places, ...likely]);
  if (readings.length > 1) {
    const cause =
      likely.length === 0
        ? `${tables[0].name} names neither point 0 nor point ${count}, so it could count from 0 or from 1`
        : 'the tables could name points in ways that give different meshes';
    const usable = readings.filter(({ fault }) => all((value) => fault(value) === undefined));
    const repeats = usable.length < readings.length ? 'give each point a number of its own, or ' : '';
    throw unclear(
      phrase`${cause}: ${usable.length > 0 ? phrase`${repeats}settle it with ${choices(usable)}` : 'give each point a number of its own'}`,
    );
  }
  // If nothing fits, the choice only words the error that follows.
  const [chosen = bases[all((value) => value !== 0) ? 1 : 0]] = readings;
  const warnings = numbered
    .filter((naming) => !agree(naming, chosen) && !bases.some((base) => isRowOrder(naming, base, count)))
    .flatMap((naming) => {
      const rival = phrase`and would give another mesh by ${naming.how}: settle it with ${chosen.setting} or ${naming.setting}`;
      if (fits(naming)) return [doubt(chosen, rival)];
      return chosen.claim === undefined && naming.claim === 'headed' && touches(naming)
        ? [
            doubt(
              chosen,
              phrase`because ${naming.how} would leave some unknown: ${chosen.setting} confirms it`,
            ),
          ]
        : [];
    });
  return { ...chosen, warnings };
}

/** Whether a column merely counts the rows as a base does. */
function isRowOrder({ find }: Naming, base: Naming, count: number): boolean {
  for (let p = 0; p < count; p++) if (find(p + Number(base.numbers)) !== p) return false;
  return true;
}

export function resolved(
  { name, values, width, placeOf }: IndexTable,
  { find, fault: faultOf, advice = '' }: Naming,
): Uint32Array {
  const indices = new Uint32Array(values.length);
  for (let k = 0; k < values.length; k++) {
    const cause = faultOf(values[k]);
    if (cause !== undefined)
      throw located(
        inputError(fault('bad-index')`${placeOf(Math.floor(k / width))}: ${cause}${advice}`),
        name,
      );
    indices[k] = find(values[k]);
  }
  return indices;
}
