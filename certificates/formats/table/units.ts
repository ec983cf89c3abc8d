// The unit of length that a table names, in its headings or in the lines above them.
import { type Remark, warning } from '../../base/remarks.js';
import { listed } from '../../base/words.js';
import { UNIT_NAMES } from '../shared/labels.js';
import type { MeshData } from '../shared/mesh-file.js';
import type { Table } from './columns.js';

/** The first that fits is meant. `feet` may be either foot. */
const SPELLINGS = [
  [
    'us-ft',
    /\b((u ?s|survey) ?(ft|feet|foot)|(ft|feet|foot) ?(u ?s|survey)|us ?survey ?(ft|feet|foot)|u?sft)\b/,
  ],
  ['ft', /\b((international|intl?|i) ?(ft|feet|foot)|(ft|feet|foot) (international|intl?))\b/],
  ['feet', /\b(ft|feet|foot)\b/],
  ['millimetres', /\b(mm|millimet(er|re)s?)\b/],
  ['centimetres', /\b(cm|centimet(er|re)s?)\b/],
  ['kilometres', /\b(km|kilomet(er|re)s?)\b/],
  ['m', /\b(m|met(er|re)s?)\b/],
] as const;
type Unit = (typeof SPELLINGS)[number][0];

/** A title may speak of "10 ft contours", so it counts only from such a word to the next, and not after a number. */
const STATEMENT =
  /\b(?=(?:(?:vert|vertical|height|elev|elevation|z) |(?<!\b(?:vert|vertical|height|elev|elevation|z) ))units?\b|(?:coordinates|coords|heights|elevations|values)(?: are)? in\b)/;
const VERTICAL = /^(vert|height|elev|z)/;

function wordsOf(text: string): string {
  return text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ');
}

function unitIn(words: string): Unit[] {
  const bare = words.replace(/\b\d+ (m|ft|feet|foot|met(er|re)s?)\b/g, '');
  const found = SPELLINGS.find(([, spelling]) => spelling.test(bare));
  return found ? [found[0]] : [];
}

/** Those of x and y, and those of z. */
function unitsNamed({ labels = [], preamble = [] }: Table, axes: readonly number[]): Unit[][] {
  // "NAD83 (ft)" and "1983 (ft)" are no lengths, so a heading's numbers are dropped.
  const [x, y, z = []] = axes.map((k) => unitIn(wordsOf(labels[k] ?? '').replace(/\d+/g, ' ')));
  const plan = [...x, ...y];
  for (const line of preamble.map(wordsOf)) {
    const [lead, ...statements] = `title ${line}`.split(STATEMENT);
    for (const words of statements) (VERTICAL.test(words) ? z : plan).push(...unitIn(words));
    // A foot that is spelt out counts anywhere, as in the name of a coordinate system.
    plan.push(...unitIn(lead).filter((unit) => unit.endsWith('ft')));
  }
  return [plan, axes.length > 2 ? z : []];
}

type Labels = Pick<MeshData, 'units' | 'otherUnit' | 'unitInWords'>;

export function unitsOf(table: Table, axes: readonly number[]): { labels: Labels; doubts: Remark[] } {
  const [plan, height] = unitsNamed(table, axes);
  const all = [...new Set([...plan, ...height])];
  const foot = all.find((unit) => unit.endsWith('ft'));
  const named = [...new Set(all.map((unit) => (unit === 'feet' ? (foot ?? unit) : unit)))];
  const [unit] = named;
  if (unit === undefined) return { labels: {}, doubts: [] };
  const names = named.map((one) => (UNIT_NAMES as Record<string, string>)[one] ?? one);
  const mixed = `the table names ${listed(names)}, and nothing is converted: an output with a unit declares one for x, y and z alike`;
  const doubts = named.length > 1 ? [warning('mixed-units', { units: named })`${mixed}`] : [];
  if (unit === 'feet') return { labels: { units: 'ft', unitInWords: 'either foot' }, doubts };
  const isKnown = unit === 'm' || unit === 'ft' || unit === 'us-ft';
  return { labels: { ...(isKnown ? { units: unit } : { otherUnit: unit }), unitInWords: 'plain' }, doubts };
}
