// The baseline file, in both its versions.
import * as t from 'io-ts';
import type { Domain } from '../../kernel/index.js';
import { inputError } from '../base/errors.js';
import type { Requirement } from '../base/options.js';
import { decode } from '../bytes/json-shapes.js';
import { parseJson } from '../bytes/json-text.js';
import type { AnyReport, Verdict } from '../diagnose/report.js';
import type { Fill } from '../engine/segments/fill.js';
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
  readonly faults?: AnyReport['faults'];
  readonly atLeast?: AnyReport['atLeast'];
  readonly worstExcess?: number;
  readonly gapArea?: number;
  readonly digests?: Digests;
  /** The digest of a file that is unreadable. */
  readonly bytes?: string;
}

/** What is asked of every mesh. A baseline keeps it, so that later runs cannot quietly ask less. */
export interface Question {
  /** Undefined for each format's own. */
  readonly domain?: Domain;
  readonly tolerance?: number;
  readonly require?: Requirement;
  /** The folder of inputs: in a baseline, from its own folder. */
  readonly against?: string;
  readonly fill?: Fill;
}

export interface Baseline extends Question {
  /** By path from the baseline's folder, with forward slashes. */
  readonly meshes: ReadonlyMap<string, Entry>;
}

const Heading = t.type({ format: t.literal(FORMAT), version: t.number });
const Content = t.intersection([
  t.type({
    domain: t.union([t.keyof({ hull: null, outline: null }), t.null], '"hull", "outline" or null'),
    tolerance: t.union([t.number, t.null], 'a number or null'),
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
            t.partial({ constraints: t.string, region: t.string, triangles: t.string, pieces: t.string }),
          ]),
          bytes: t.string,
        }),
      ]),
    ),
  }),
  t.partial({
    require: t.keyof({ valid: null, delaunay: null, conforming: null }),
    against: t.string,
    fill: t.keyof({ enclosed: null, 'even-odd': null, hull: null }),
  }),
]);

export function decodeBaseline(text: string): Baseline {
  const document = parseJson(text);
  if (!t.UnknownRecord.is(document) || document.format !== FORMAT)
    throw inputError(`not a flipcert baseline: it lacks "format": "${FORMAT}"`);
  const { version } = decode(Heading, document);
  if (version !== 1 && version !== VERSION)
    throw inputError(
      `baseline version ${version} is unknown: this release of flipcert reads versions 1 and ${VERSION}`,
    );
  const { domain, tolerance, require, against, fill, meshes } = decode(Content, document);
  return {
    // Version 1 says hull when no domain was given, and knew no format with another default.
    domain: version === 1 && domain === 'hull' ? undefined : (domain ?? undefined),
    tolerance: tolerance ?? undefined,
    require,
    against,
    fill,
    meshes: new Map(meshes.map(({ path, ...entry }) => [path, entry])),
  };
}

/** One line for each mesh, in order of path, so that a change to a mesh is a change to one line. */
export function encodeBaseline({ domain, tolerance, require, against, fill, meshes }: Baseline): string {
  const heading = Object.entries({
    format: FORMAT,
    version: VERSION,
    domain: domain ?? null,
    tolerance: tolerance ?? null,
    require,
    against,
    fill,
  })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  const lines = [...meshes.keys()].sort().map((path) => JSON.stringify({ path, ...meshes.get(path) }));
  return `{${heading.join(', ')}, "meshes": [\n${lines.join(',\n')}\n]}\n`;
}

/** Whether an entry was recorded in version 1. It stays so in a later file until its mesh is recorded again. */
export function isOld({ digests, bytes }: Entry): boolean {
  return digests?.constraints === undefined && bytes === undefined;
}
