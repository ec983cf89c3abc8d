// Regions of differently tagged triangles. The edges between them count as constraints.

import { orientation } from '../../../kernel/index.js';
import { withinDegrees } from '../../base/degrees.js';
import type { Growth } from '../../base/growth.js';
import { coordsOf, joined, type Provenance, type TypedMesh } from '../../base/mesh.js';
import { RowSet } from '../../diagnose/geometry.js';
import { apart } from '../../engine/segments/near.js';
import { components } from '../../engine/segments/overlay.js';
import { boundsOf } from '../../engine/shared/bounds.js';
import { FLAT, type HalfEdges, NONE, next, previous, triangleOf } from '../../engine/shared/halfedges.js';
import { HUB } from '../../engine/shared/tracks.js';
import { Incidence, markEdges, strictlyBetween } from '../../engine/survey/chains.js';
import { surveyOn } from '../../engine/survey/on-sphere.js';
import { type Survey, survey } from '../../engine/survey/survey.js';
import { coursesIn, linksOf } from './grown.js';
import type { Tags } from './mesh-file.js';

/** The half-edges with no triangle of the same region on their other side. */
function rimsOf({ twins }: HalfEdges, { of }: Tags): number[] {
  const rims: number[] = [];
  for (let h = 0; h < twins.length; h++)
    if (twins[h] === NONE || of[triangleOf(h)] !== of[triangleOf(twins[h])]) rims.push(h);
  return rims;
}

/** Unpaired edges along which another region has a shorter edge from one of their ends. A valid mesh has none. */
function bordersAtHangingPoints({ corners, twins, mesh: { coords } }: Survey, { of }: Tags): number[] {
  const arriving = new Map<number, number[]>();
  const open: number[] = [];
  for (let h = twins.indexOf(NONE); h !== -1; h = twins.indexOf(NONE, h + 1)) {
    const others = arriving.get(corners[next(h)]) ?? [];
    // A point where very many parts touch must not take quadratic time.
    if (others.length < HUB) arriving.set(corners[next(h)], [...others, h]);
    open.push(h);
  }
  const borders = new Set<number>();
  for (const h of open) {
    for (const g of arriving.get(corners[h]) ?? []) {
      if (of[triangleOf(g)] === of[triangleOf(h)]) continue;
      if (strictlyBetween(coords, corners[h], corners[g], corners[next(h)])) borders.add(h);
      if (strictlyBetween(coords, corners[h], corners[next(h)], corners[g])) borders.add(g);
    }
  }
  return [...borders];
}

/** The mesh's constraints, then each edge between two regions that is not one of them already. */
export function withRegionBoundaries(mesh: TypedMesh, regions: Tags): Uint32Array {
  const surveyed = survey(mesh);
  const { corners, twins, same } = surveyed;
  // Neighbours across the date line seem folded in the plane, and so are not paired.
  const unpaired = new Map<number, number>();
  const between = rimsOf(surveyed, regions).filter((h) => {
    if (twins[h] !== NONE) return twins[h] > h;
    const [key, tag] = [corners[h] * same.length + corners[next(h)], regions.of[triangleOf(h)]];
    const other = unpaired.get(key) ?? tag;
    unpaired.set(key, tag);
    return other !== tag && withinDegrees(coordsOf(mesh.coords, corners.subarray(h, h + 1)));
  });
  const edges = new RowSet(
    [...between, ...bordersAtHangingPoints(surveyed, regions)].flatMap((h) => [corners[h], corners[next(h)]]),
    2,
  );
  return joined(
    mesh.constraints,
    edges.without(new RowSet(mesh.constraints, 2, same)).flatMap((k) => edges.row(k)),
  );
}

/** Follows the lines of an old mesh along the edges of a new one. */
class Tracer {
  private readonly incidence: Incidence;
  private readonly coords: Float64Array;
  /** How far rounding may have put a new point off its line. */
  private readonly slack: number;

  /** The points from `given` on are new. */
  constructor(
    private readonly mesh: Survey,
    private readonly given: number,
  ) {
    this.incidence = new Incidence(mesh, mesh.same.length);
    this.coords = mesh.mesh.coords;
    this.slack = 16 * Number.EPSILON * Math.max(...boundsOf(this.coords).map(Math.abs));
  }

  /** The half-edges that lead from a towards b, and where they stop. */
  follow(a: number, b: number): { edges: number[]; stop: number } {
    const { incidence, mesh } = this;
    const edges: number[] = [];
    let p = a;
    while (p !== b) {
      const direct = incidence.between(p, b);
      const h = direct === NONE ? incidence.find(p, (q) => this.leadsOn(a, p, q, b)) : direct;
      if (h === NONE) break;
      const forward = mesh.corners[h] === p ? h : mesh.twins[h];
      if (forward !== NONE) edges.push(forward);
      p = incidence.farEnd(h, p);
    }
    return { edges, stop: p };
  }

  /** A half-edge of the triangle that the way from p to b enters, or NONE. */
  entered(p: number, b: number): number {
    const {
      coords,
      mesh: { corners },
    } = this;
    const holds = (h: number): boolean =>
      corners[h] === p &&
      orientation(coords, p, corners[next(h)], b) >= 0 &&
      orientation(coords, p, corners[previous(h)], b) < 0;
    return this.incidence.at(p).find(holds) ?? NONE;
  }

  private leadsOn(a: number, p: number, q: number, b: number): boolean {
    const { coords } = this;
    if (apart(coords, q, b) >= apart(coords, p, b) || apart(coords, a, q) <= apart(coords, a, p))
      return false;
    if (q < this.given) return strictlyBetween(coords, a, q, b);
    const [x, y, u, v] = [b, q].flatMap((r) => [
      coords[2 * r] - coords[2 * a],
      coords[2 * r + 1] - coords[2 * a + 1],
    ]);
    const length = Math.hypot(x, y);
    return Math.abs((x / length) * v - (y / length) * u) <= this.slack;
  }
}

/**
 * The tags of a new mesh on the same points, and perhaps more: each spreads inward from the old rims that the new edges
 * follow. Undefined if two tags meet, or one has taken another's ground, as can happen when a rebuild has removed a rim.
 */
export function carriedRegions(
  before: TypedMesh,
  regions: Tags,
  after: TypedMesh & Provenance & { readonly growth?: Growth },
): Tags | undefined {
  if (regions.values.length === 1) return { ...regions, of: new Uint32Array(after.triangles.length / 3) };
  const [old, fresh] = [surveyOn(after, before), surveyOn(after, after)];
  const tracer = new Tracer(fresh, old.same.length);
  const along = after.growth && coursesIn(before, after, after.growth);
  const seeds: { h: number; tag: number }[] = [];
  /** Where a rim that is gone began. */
  const witnesses: typeof seeds = [];
  for (const rim of rimsOf(old, regions)) {
    if (old.twins[rim] === FLAT) continue;
    const [tag, from, to] = [regions.of[triangleOf(rim)], old.corners[rim], old.corners[next(rim)]];
    for (const [a, b] of linksOf((along?.(from, to) ?? [from, to]).map((p) => fresh.same[p]))) {
      const { edges, stop } = tracer.follow(a, b);
      for (const h of edges) seeds.push({ h, tag });
      const h = stop === b ? NONE : tracer.entered(stop, b);
      if (h !== NONE) witnesses.push({ h, tag });
    }
  }
  const parts = components(
    fresh.twins,
    markEdges(
      fresh.twins,
      seeds.map(({ h }) => h),
    ),
  );
  // What a rebuild adds in a gap belongs to no region.
  const untagged = regions.values.length;
  const tagOf = new Uint32Array(parts.count).fill(untagged);
  for (const { h, tag } of seeds) {
    const part = parts.of[triangleOf(h)];
    if (tagOf[part] !== untagged && tagOf[part] !== tag) return undefined;
    tagOf[part] = tag;
  }
  if (witnesses.some(({ h, tag }) => tagOf[parts.of[triangleOf(h)]] !== tag)) return undefined;
  return { ...regions, of: parts.of.map((part) => tagOf[part]), values: [...regions.values, []] };
}
