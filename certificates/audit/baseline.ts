// The baseline file, in both its versions.
import * as t from 'io-ts';
import { inputError } from '../base/errors.js';
import { OPTIONS, type Option, type OptionName, type Values } from '../base/option-table.js';
import { optionNames } from '../base/question.js';
import { shown } from '../base/words.js';
import { decode } from '../bytes/json-shapes.js';
import { parseJson } from '../bytes/json-text.js';
import type { FullReport, Verdict } from '../diagnose/report.js';
import type { Digests } from './digest.js';

const FORMAT = 'flipcert-baseline';
const VERSION = 2;
/** From best to worst. */
export const RANKS: Record<Entry['verdict'], number> = {
  delaunay: 0,
  'within-tolerance': 1,
  'not-delaunay': 2,
  invalid: 3,
  unreadable: 4,
};

export interface Entry {
  /** Which of its file's several surfaces it is. Its path then ends with # and this. */
  readonly surface?: string;
  readonly verdict: Verdict | 'unreadable';
  /** Only where a requirement makes it other than the verdict says. */
  readonly passes?: boolean;
  readonly counts?: { readonly points: number; readonly triangles: number; readonly constraints: number };
  readonly faults?: FullReport['faults'];
  readonly atLeast?: FullReport['atLeast'];
  readonly worstExcess?: number;
  readonly gapArea?: number;
  readonly digests?: Digests;
  /** The digest of a file that is unreadable. */
  readonly bytes?: string;
}

/** What is asked of every mesh. A baseline keeps it, so that later runs cannot quietly ask less. */
export const SETTINGS: readonly OptionName[] = optionNames(
  ({ part, jobs }) => part === 'judging' && jobs.includes('audit'),
);

export interface Baseline {
  /** Its folder of inputs is from the baseline's own. */
  readonly settings: Values;
  /** By path from the baseline's folder, with forward slashes. */
  readonly meshes: ReadonlyMap<string, Entry>;
}

const Heading = t.type({ format: t.literal(FORMAT), version: t.number });
const Content = t.type({
  meshes: t.array(
    t.intersection([
      t.type({ path: t.string, verdict: t.keyof(RANKS) }),
      t.partial({
        surface: t.string,
        passes: t.boolean,
        counts: t.type({ points: t.number, triangles: t.number, constraints: t.number }),
        faults: t.record(t.string, t.number),
        worstExcess: t.number,
        gapArea: t.number,
        digests: t.intersection([
          t.type({ points: t.string, edges: t.string }),
          t.partial({
            constraints: t.string,
            region: t.string,
            triangles: t.string,
            pieces: t.string,
            heights: t.string,
          }),
        ]),
        bytes: t.string,
      }),
    ]),
  ),
});

/** Null stands for none. */
function settingOf(name: OptionName, value: unknown): [OptionName, unknown][] {
  const { type }: Option = OPTIONS[name];
  if (value === undefined || value === null) return [];
  if (type.codec.is(value)) return [[name, value]];
  throw inputError(`${name} is ${shown(value)}: expected ${type.codec.name}`);
}

export function decodeBaseline(text: string): Baseline {
  const document = parseJson(text);
  if (!t.UnknownRecord.is(document) || document.format !== FORMAT)
    throw inputError(`not a flipcert baseline: it lacks "format": "${FORMAT}"`);
  const { version } = decode(Heading, document);
  if (version !== 1 && version !== VERSION)
    throw inputError(
      `baseline version ${version} is unknown: this release of flipcert reads versions 1 and ${VERSION}`,
    );
  const meshes = new Map(decode(Content, document).meshes.map(({ path, ...entry }) => [path, entry]));
  // Version 1 says hull when no domain was given, and knew no format with another default.
  if (version === 1 && document.domain === 'hull') document.domain = null;
  return {
    settings: Object.fromEntries(SETTINGS.flatMap((name) => settingOf(name, document[name]))),
    meshes,
  };
}

/** One line for each mesh, in order of path, so that a change to a mesh is a change to one line. */
export function encodeBaseline({ settings, meshes }: Baseline): string {
  const asked = Object.fromEntries(SETTINGS.flatMap((name) => settingOf(name, settings[name])));
  const heading = Object.entries({
    format: FORMAT,
    version: VERSION,
    domain: null,
    tolerance: null,
    ...asked,
  }).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  const lines = [...meshes.keys()].sort().map((path) => JSON.stringify({ path, ...meshes.get(path) }));
  return `{${heading.join(', ')}, "meshes": [\n${lines.join(',\n')}\n]}\n`;
}

/** Whether an entry was recorded in version 1. It stays so in a later file until its mesh is recorded again. */
export function isOld({ digests, bytes }: Entry): boolean {
  return digests?.constraints === undefined && bytes === undefined;
}
