// One run: gives a triangulator an input, and judges what comes back.

import { inputError } from '../base/errors.js';
import { type TypedMesh, typedMesh } from '../base/mesh.js';
import type { Requirement } from '../base/option-table.js';
import { unshared } from '../base/pool.js';
import { flattened, type ListOrRows, type MeshLike } from '../base/shapes.js';
import { printable, roughly } from '../base/words.js';
import type { AnyReport, FullReport } from '../diagnose/report.js';
import { check } from '../jobs/check.js';
import { coordsIn, drawingOf, type HuntInput } from './input.js';
import { gravestFirst } from './rank.js';

/** Triangles alone index the input's points. */
export type Answer = MeshLike | { readonly triangles: ListOrRows } | ListOrRows;
/** It gets a copy of its own. If it throws, that is a `crash`. */
export type Triangulator = (input: HuntInput) => Answer | Promise<Answer>;

/** Thrown by a triangulator to name the kind of its fault. */
export class Misbehaviour extends Error {
  override readonly name: string = 'Misbehaviour';

  constructor(
    readonly kind: 'crash' | 'timeout' | 'unreadable',
    message: string,
  ) {
    super(message);
  }
}

/** Thrown by a triangulator to end the hunt, which throws it on. */
export class CannotStart extends Error {
  override readonly name: string = 'CannotStart';
}

export interface Fault<R extends FullReport = AnyReport> {
  /** The family of the input before it was shrunk, or `saved`. */
  family: string;
  /** For a saved input, the family that it first came from, if that is known. */
  origin?: string;
  /** It is like a known fault, but the baseline has another result for this very input. */
  isRegression?: boolean;
  /** Kinds of finding, the gravest first; or `crash`, `timeout` or `unreadable`. */
  kinds: string[];
  input: HuntInput;
  /** The answer, less any constraints of its own. Absent, as is the report, if there was none to read. */
  mesh?: TypedMesh;
  report?: R;
  message: string;
}

/** The family that made its input, in this hunt or an earlier one. */
export function originOf({ family, origin }: Pick<Fault, 'family' | 'origin'>): string | undefined {
  return family === 'saved' ? origin : family;
}

export type Failure = Omit<Fault<FullReport>, 'family'>;

export interface Standard {
  readonly require?: Requirement;
  readonly tolerance?: number;
  readonly strict?: boolean;
  readonly snap?: number;
}

export interface Patience {
  /** In seconds. */
  readonly timeout: number;
  /** By `performance.now()`: no answer is awaited beyond it. */
  readonly end: number;
  readonly signal?: AbortSignal;
}

/** The hunt ended while the triangulator still had time to answer. */
export const CUT_SHORT: unique symbol = Symbol('cut short');
const LONGEST_TIMER = 2 ** 31 - 1;

export async function trial(
  triangulator: Triangulator,
  input: HuntInput,
  standard: Standard,
  patience: Patience,
): Promise<Failure | undefined | typeof CUT_SHORT> {
  let answer: Answer | typeof CUT_SHORT;
  try {
    const given = triangulator(structuredClone(input));
    answer = isPromise(given) ? await awaited(given, patience) : given;
  } catch (error) {
    if (error instanceof CannotStart) throw error;
    // What stops the hunt may well stop the program too.
    if (patience.signal?.aborted) return CUT_SHORT;
    return {
      kinds: [error instanceof Misbehaviour ? error.kind : 'crash'],
      input,
      message: messageOf(error),
    };
  }
  if (answer === CUT_SHORT) return CUT_SHORT;
  let mesh: TypedMesh;
  try {
    mesh = meshOf(answer, input);
  } catch (error) {
    return { kinds: ['unreadable'], input, message: messageOf(error) };
  }
  // The mesh is well formed and the input is valid, so an error from here on is ours.
  const report = check(mesh, { ...standard, against: drawingOf(input) });
  if (report.passes) return undefined;
  const findings = gravestFirst(report);
  // Those that the requirement allows come last, but are named, as `check` names them.
  const kinds = [...new Set([...findings.map(({ kind }) => kind), ...Object.keys(report.faults)])];
  return { kinds, input, mesh, report, message: findings[0].message };
}

function isPromise(value: Answer | Promise<Answer>): value is Promise<Answer> {
  return typeof (value as Partial<Promise<Answer>> | undefined)?.then === 'function';
}

function awaited(
  answer: Promise<Answer>,
  { timeout, end, signal }: Patience,
): Promise<Answer | typeof CUT_SHORT> {
  let release = (): void => {};
  const limit = new Promise<typeof CUT_SHORT>((resolve, reject) => {
    const stop = (): void => resolve(CUT_SHORT);
    const late = (): void => reject(new Misbehaviour('timeout', `no answer in ${roughly(timeout)} s`));
    const left = end - performance.now();
    const timer = setTimeout(
      left < 1000 * timeout ? stop : late,
      Math.min(left, 1000 * timeout, LONGEST_TIMER),
    );
    signal?.addEventListener('abort', stop);
    if (signal?.aborted) stop();
    release = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
    };
  });
  return Promise.race([answer, limit]).finally(release);
}

function messageOf(error: unknown): string {
  const message = (error as Partial<Error> | undefined)?.message ?? error;
  return printable((typeof message === 'object' ? '' : String(message)) || 'an error with no message');
}

/** Its own constraints are left behind, since they would excuse illegal edges. */
function meshOf(answer: Answer, input: HuntInput): TypedMesh {
  if (typeof answer !== 'object' || answer === null)
    throw inputError(
      `expected a mesh or a list of triangles, not ${answer === null ? 'null' : typeof answer}`,
    );
  const given: Partial<Record<'coords' | 'points' | 'attributes' | 'triangles', unknown>> =
    'length' in answer ? { triangles: answer } : answer;
  const isBare = (given.coords ?? given.points ?? given.attributes) === undefined;
  // An empty list does not show that it is of rows.
  const isEmpty = Array.isArray(given.points) && given.points.length === 0;
  const whole =
    isBare || isEmpty ? { coords: coordsIn(isBare ? input.points : []), triangles: given.triangles } : given;
  const { coords, triangles } = flattened(whole as MeshLike);
  const mesh = typedMesh({ coords, triangles }, true);
  return { ...mesh, coords: unshared(mesh.coords), triangles: unshared(mesh.triangles) };
}
