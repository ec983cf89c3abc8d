// Names pairs of triangles whose interiors meet.
import { orientation } from '../../kernel/index.js';
import { place } from '../base/words.js';
import { leftOf, type Overlay } from '../engine/segments/overlay.js';
import { boundsMeet, boundsOf } from '../engine/shared/bounds.js';
import { FLAT, type HalfEdges, NONE, triangleOf } from '../engine/shared/halfedges.js';
import type { Outline } from '../engine/survey/outline.js';
import type { Found, Overlap, Position, Subject } from './findings.js';

/** Finding a partner takes a pass over the mesh, so only so many are sought. */
const MOST_SOUGHT = 50;
const MOST_PARTNERS = 4;

export function overlaps(subject: Subject, { solid, open, overlay, cover, cutShort }: Outline): Found {
  const owner = (segment: number): number => triangleOf(open[segment]);
  // Where two unpaired edges cross, both their triangles cover one of the four angles.
  const pairs = overlay?.crossings.map((segments) => segments.map(owner)) ?? [];
  if (overlay && cutShort && pairs.length === 0)
    pairs.push(...stacked(overlay).map((segments) => segments.map(owner)));
  const suspects = new Set(pairs.flat().slice(0, MOST_SOUGHT));
  // Without crossings, a region covered twice is bounded by an unpaired edge, whose triangle is one of the two.
  for (let k = 0; overlay && cover && k < overlay.pieces.segment.length && suspects.size < MOST_SOUGHT; k++) {
    if (cover[triangleOf(leftOf(overlay, k))] > 1) suspects.add(owner(overlay.pieces.segment[k]));
  }
  pairs.push(...partners(subject.coords, solid, [...suspects]));
  const ordered = pairs
    .map((pair) => pair.map((t) => subject.firstPieceOf(t)).sort((a, b) => a - b))
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const distinct = ordered.filter((pair, k) => k === 0 || String(pair) !== String(ordered[k - 1]));
  const found = subject.found(distinct, (pair) => describe(subject, pair));
  return { ...found, atLeast: cutShort ? ['overlap', 'hanging-vertex'] : [] };
}

/** Some pairs of segments that run along one edge in one direction, so that their triangles are on one side of it. */
function stacked(overlay: Overlay): number[][] {
  const { segment } = overlay.pieces;
  const last = new Int32Array(overlay.corners.length).fill(NONE);
  const pairs = new Map<number, number[]>();
  for (let k = 0; k < segment.length && pairs.size < MOST_SOUGHT; k++) {
    const h = leftOf(overlay, k);
    if (last[h] !== NONE) pairs.set(segment[k], [last[h], segment[k]]);
    last[h] = segment[k];
  }
  return [...pairs.values()];
}

function partners(coords: Float64Array, { corners, twins }: HalfEdges, suspects: number[]): number[][] {
  const cornersOf = (t: number): number[] => [corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]];
  const [left, bottom, right, top] = boundsOf(coords, suspects.flatMap(cornersOf));
  // One bit for each side of the suspects' box that a point is beyond. Most triangles are beyond one side.
  const beyond = new Uint8Array(suspects.length === 0 ? 0 : coords.length / 2);
  for (let p = 0; p < beyond.length; p++) {
    const [x, y] = [coords[2 * p], coords[2 * p + 1]];
    beyond[p] =
      Number(x < left) | (Number(x > right) << 1) | (Number(y < bottom) << 2) | (Number(y > top) << 3);
  }
  const waiting = suspects.map((t) => ({ t, box: boundsOf(coords, cornersOf(t)), found: 0 }));
  const pairs: number[][] = [];
  for (let h = 0; h < corners.length && waiting.length > 0; h += 3) {
    if ((beyond[corners[h]] & beyond[corners[h + 1]] & beyond[corners[h + 2]]) !== 0 || twins[h] === FLAT)
      continue;
    const other = cornersOf(h / 3);
    const box = boundsOf(coords, other);
    for (let k = waiting.length - 1; k >= 0; k--) {
      const { t } = waiting[k];
      if (t === h / 3 || !boundsMeet(box, waiting[k].box)) continue;
      if (separates(coords, cornersOf(t), other) || separates(coords, other, cornersOf(t))) continue;
      pairs.push([t, h / 3]);
      if (++waiting[k].found === MOST_PARTNERS) waiting.splice(k, 1);
    }
  }
  return pairs;
}

/** Whether some side of a counter-clockwise triangle has none of the other's corners on its left. */
export function separates(coords: Float64Array, triangle: number[], other: number[]): boolean {
  return triangle.some((a, i) => other.every((p) => orientation(coords, a, triangle[(i + 1) % 3], p) <= 0));
}

function describe(subject: Subject, pair: number[]): Overlap {
  const corners = pair.map((t) => subject.cornersOf(t));
  const at = subject.locate(corners.flat(), pair);
  const rings = corners.map(({ length }) => length);
  const [first, second] = [at.points.slice(0, rings[0]), at.points.slice(rings[0])].map(
    (points, k) => `${at.triangles[k]} (points ${points.join(', ')})`,
  );
  const noun = subject.nounFor(pair[1]);
  const places = at.coordinates.map(String);
  const isSame =
    rings[0] === rings[1] && places.slice(0, rings[0]).every((p) => places.includes(p, rings[0]));
  const fault =
    pair[0] === pair[1]
      ? `face ${first} overlaps itself`
      : `${noun}s ${first} and ${second} ${isSame ? `are the same ${noun}` : 'overlap'}`;
  const message = `${fault}, near ${place(cornerNearBoth(at.coordinates, rings[0]))}`;
  return { kind: 'overlap', ...at, ...(at.points.length > 6 && { rings }), message };
}

/** The first of two triangles' corners that is in the box of each, or else the nearest to being so. */
function cornerNearBoth(corners: readonly Position[], size: number): Position {
  const boxes = [corners.slice(0, size), corners.slice(size)].map((own) =>
    boundsOf(Float64Array.from(own.flat())),
  );
  const distances = corners.map(([x, y]) =>
    Math.max(0, ...boxes.flatMap(([left, bottom, right, top]) => [left - x, bottom - y, x - right, y - top])),
  );
  return corners[distances.indexOf(Math.min(...distances))];
}
