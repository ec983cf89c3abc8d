// How grave a fault is, how ordinary its input, and when two faults are one.
import type { FullFinding, Gap } from '../diagnose/findings.js';
import { KIND_NAMES, KINDS } from '../diagnose/kinds.js';
import type { FullReport } from '../diagnose/report.js';
import type { Pair } from './input.js';
import type { Failure } from './trial.js';

/** A program that gives no mesh comes after one whose mesh is broken, and before the rest. */
const ORDER: readonly string[] = [
  ...KIND_NAMES.filter((kind) => KINDS[kind].leaves === 'broken'),
  'crash',
  'timeout',
  'unreadable',
  ...KIND_NAMES.filter((kind) => KINDS[kind].leaves !== 'broken'),
];

const [BROKEN, FLAWED, SLIGHT] = [0, 1, 3];
const [ORDINARY, FLAT, CROWDED, EXTREME] = [0, 1, 2, 4];

export interface Rank {
  /** Equal for two failures of the same gravest kind, and for crashes with the same words. */
  readonly nature: string;
  readonly gravity: number;
  readonly oddness: number;
}

export function magnitudeOf(points: readonly Pair[]): number {
  return points.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
}

/** Whether it is no wider than a few roundings of its own coordinates. */
function isHairline({ coordinates, rings }: Gap): boolean {
  const magnitude = magnitudeOf(coordinates);
  const [originX, originY] = coordinates[0].map((value) => value / magnitude);
  const ring = coordinates
    .slice(0, rings[0])
    .map(([x, y]) => [x / magnitude - originX, y / magnitude - originY]);
  let [area, perimeter] = [0, 0];
  ring.forEach(([x, y], k) => {
    const [nextX, nextY] = ring[(k + 1) % ring.length];
    area += x * nextY - y * nextX;
    perimeter += Math.hypot(nextX - x, nextY - y);
  });
  return Math.abs(area) <= 2 ** -48 * perimeter;
}

function gravityOf(finding: FullFinding): number {
  if ('excess' in finding) return finding.excess > 1e-6 ? FLAWED : SLIGHT;
  if (finding.kind === 'gap') return isHairline(finding) ? SLIGHT : BROKEN;
  return KINDS[finding.kind].leaves === 'broken' ? BROKEN : FLAWED;
}

/** The findings that fail the report's requirement. */
export function gravestFirst({ findings, require }: FullReport): FullFinding[] {
  return findings
    .filter(({ kind }) => require !== 'valid' || KINDS[kind].leaves !== 'valid')
    .map((finding) => ({ finding, order: gravityOf(finding) * ORDER.length + ORDER.indexOf(finding.kind) }))
    .sort((first, second) => first.order - second.order)
    .map(({ finding }) => finding);
}

export function isExtreme(points: readonly Pair[]): boolean {
  const magnitude = magnitudeOf(points);
  return magnitude > 1e15 || (magnitude > 0 && magnitude < 1e-12);
}

export function isCrowded(points: readonly Pair[]): boolean {
  const magnitude = magnitudeOf(points);
  const isNear = ([x, y]: Pair, [otherX, otherY]: Pair): boolean => {
    const distance = Math.max(Math.abs(x - otherX), Math.abs(y - otherY));
    return distance > 0 && distance < 1e-11 * magnitude;
  };
  return points.some((point) => points.some((other) => isNear(point, other)));
}

function oddnessOf(points: readonly Pair[]): number {
  return isExtreme(points) ? EXTREME : isCrowded(points) ? CROWDED : isFlat(points) ? FLAT : ORDINARY;
}

/** Whether the points are on one line, or within rounding of it. */
export function isFlat(given: readonly Pair[]): boolean {
  const magnitude = magnitudeOf(given) || 1;
  const points = given.map(([x, y]) => [x / magnitude, y / magnitude]);
  const offsets = points.map(([x, y]): Pair => [x - points[0][0], y - points[0][1]]);
  const [[farX, farY]] = offsets.sort(([x, y], [u, v]) => Math.hypot(u, v) - Math.hypot(x, y));
  return offsets.every(([x, y]) => Math.abs(x * farY - y * farX) <= 1e-12 * Math.hypot(farX, farY));
}

export function rankOf({ kinds, input, report, message }: Failure): Rank {
  const gravity = report ? gravityOf(gravestFirst(report)[0]) : BROKEN;
  const words = kinds[0] === 'crash' ? message.replace(/\S*\d\S*|[^\p{L}]/gu, '').slice(0, 80) : '';
  return { nature: `${kinds[0]} ${words}`.trim(), gravity, oddness: oddnessOf(input.points) };
}

/** Negative if the first is to be read first. */
export function byRank(first: Failure, second: Failure): number {
  const [one, other] = [first, second].map((failure) => {
    const { gravity, oddness } = rankOf(failure);
    return [gravity + oddness, oddness, ORDER.indexOf(failure.kinds[0]), failure.input.points.length];
  });
  return one.map((value, k) => value - other[k]).find((difference) => difference !== 0) ?? 0;
}
