// The baseline file, and what counts as a regression from it.
import * as t from 'io-ts';
import type { Domain } from '../../kernel/index.js';
import { inputError } from '../base/errors.js';
import { decode } from '../bytes/json-shapes.js';
import { parseJson } from '../bytes/json-text.js';
import type { AnyFindingKind } from '../diagnose/findings.js';
import type { AnyReport, Verdict } from '../diagnose/report.js';
import { faultCount, KIND_NOUNS } from '../diagnose/text.js';
import type { Digests } from './digest.js';

const FORMAT = 'flipcert-baseline';
const VERSION = 1;
/** From best to worst. */
const RANKS = { delaunay: 0, 'within-tolerance': 1, 'not-delaunay': 2, invalid: 3, unreadable: 4 };

export interface Entry {
  /** Which of its file's several surfaces it is. Its path then ends with # and this. */
  readonly surface?: string;
  readonly verdict: Verdict | 'unreadable';
  /** Only where a requirement makes it other than the verdict says. */
  readonly passes?: boolean;
  readonly counts?: { readonly points: number; readonly triangles: number; readonly constraints: number };
  readonly faults?: AnyReport['faults'];
  readonly digests?: Digests;
}

export interface Baseline {
  /** Undefined for each format's own. */
  readonly domain?: Domain;
  readonly tolerance?: number;
  /** By path from the baseline's folder, with forward slashes. */
  readonly meshes: ReadonlyMap<string, Entry>;
}

const Heading = t.type({ format: t.literal(FORMAT), version: t.number });
const Content = t.type({
  domain: t.keyof({ hull: null, outline: null }),
  tolerance: t.union([t.number, t.null], 'a number or null'),
  meshes: t.array(
    t.intersection([
      t.type({ path: t.string, verdict: t.keyof(RANKS) }),
      t.partial({
        surface: t.string,
        passes: t.boolean,
        counts: t.type({ points: t.number, triangles: t.number, constraints: t.number }),
        faults: t.record(t.string, t.number),
        digests: t.type({ points: t.string, edges: t.string }),
      }),
    ]),
  ),
});

export function decodeBaseline(text: string): Baseline {
  const document = parseJson(text);
  if (!t.UnknownRecord.is(document) || document.format !== FORMAT)
    throw inputError(`not a flipcert baseline: it lacks "format": "${FORMAT}"`);
  const { version } = decode(Heading, document);
  if (version !== VERSION)
    throw inputError(
      `baseline version ${version} is unknown: this release of flipcert reads version ${VERSION}`,
    );
  const { domain, tolerance, meshes } = decode(Content, document);
  return {
    domain: domain === 'hull' && document.everyFormat !== true ? undefined : domain,
    tolerance: tolerance ?? undefined,
    meshes: new Map(meshes.map(({ path, ...entry }) => [path, entry])),
  };
}

/** One line for each mesh, in order of path, so that a change to a mesh is a change to one line. */
export function encodeBaseline({ domain, tolerance, meshes }: Baseline): string {
  const lines = [...meshes.keys()].sort().map((path) => JSON.stringify({ path, ...meshes.get(path) }));
  return `{"format": "${FORMAT}", "version": ${VERSION}, "domain": "${domain ?? 'hull'}", ${domain === 'hull' ? '"everyFormat": true, ' : ''}"tolerance": ${tolerance ?? null}, "meshes": [\n${lines.join(',\n')}\n]}\n`;
}

/** Only `failed` and `regressed` fail the audit. */
export type Status =
  'passed' | 'failed' | 'known-failure' | 'improved' | 'changed' | 'new' | 'recorded' | 'regressed';

export interface Judgement {
  readonly status: Status;
  readonly reasons: string[];
}

export function isPassing({ verdict, passes }: Entry): boolean {
  return passes ?? RANKS[verdict] <= RANKS['within-tolerance'];
}

/** `now` is undefined for a mesh that is gone, and `then` for one that is new. */
export function againstBaseline(now: Entry | undefined, then: Entry | undefined): Judgement {
  if (now === undefined) return { status: 'regressed', reasons: ['the mesh is gone'] };
  if (then === undefined)
    return isPassing(now)
      ? { status: 'new', reasons: [] }
      : { status: 'regressed', reasons: ['it is new, and fails'] };
  const [worse, better]: string[][] = [[], []];
  if (now.verdict !== then.verdict)
    (RANKS[now.verdict] > RANKS[then.verdict] ? worse : better).push(`it was ${then.verdict}`);
  else {
    for (const kind of Object.keys(KIND_NOUNS) as AnyFindingKind[]) {
      const [count, old] = [now, then].map(({ faults }) => faults?.[kind] ?? 0);
      if (count !== old)
        (count > old ? worse : better).push(
          `${faultCount(kind, count)}, where there ${old === 1 ? 'was' : 'were'} ${old}`,
        );
    }
  }
  const differs = (part: keyof Digests): boolean =>
    now.digests !== undefined && then.digests !== undefined && now.digests[part] !== then.digests[part];
  if (differs('points')) worse.push('its points have changed');
  if (worse.length > 0) return { status: 'regressed', reasons: worse };
  if (better.length > 0) return { status: 'improved', reasons: better };
  if (differs('edges') && now.faults?.overlap === undefined)
    return { status: 'changed', reasons: ['its triangles have changed, and are no worse'] };
  return { status: isPassing(now) ? 'passed' : 'known-failure', reasons: [] };
}
