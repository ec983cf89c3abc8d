// Points, lines and polygons, as GeoJSON and WKT both have them.

import { compare } from '../../../kernel/index.js';
import { inputError, remarkOf } from '../../base/errors.js';
import { MAX_FACE_CORNERS } from '../../base/faces.js';
import { fault, option, phrase, warning } from '../../base/remarks.js';
import { firstFew, thousands } from '../../base/words.js';
import { RingSieve } from '../../engine/segments/rings.js';
import { HOLD_THEM } from './builder.js';
import type { CoordinateSystem } from './crs.js';
import type { ReaderOptions, Reading, ReadOptions } from './mesh-file.js';
import { emptyRings } from './polygons.js';
import { oldMesh, Soup, WELDED } from './soup.js';

export const DEEPEST_COLLECTION = 32;

/** Makes the error for a fault at the reader's present place. */
export type Complain = (cause: string) => Error;

export class Features {
  readonly soup: Soup;
  readonly extras: Set<string> = new Set();
  private readonly systems = new Map<string, CoordinateSystem>();
  private readonly sieve = new RingSieve();
  /** The error for the first polygon that is no triangle, and how many such there are. */
  private refusal?: Error;
  private refused = 0;
  /** Whether each of those could be a face. */
  private couldBeMixed = true;

  private readonly purpose: ReadOptions['purpose'];
  private readonly mixed: boolean;
  private readonly forLines: boolean;

  constructor({ purpose, plane, mixed = false, forLines = false }: ReaderOptions) {
    this.forLines = forLines;
    this.mixed = mixed;
    this.purpose = purpose;
    this.soup = new Soup(plane);
  }

  locate(crs: CoordinateSystem | undefined): void {
    if (crs !== undefined) this.systems.set(crs.title, crs);
  }

  points(positions: readonly number[]): void {
    for (const k of positions) this.soup.standalone.push(k);
  }

  line(positions: readonly number[]): void {
    for (let k = 1; k < positions.length; k++) {
      this.soup.constraints.push(positions[k - 1]);
      this.soup.constraints.push(positions[k]);
    }
  }

  /** The outer ring, then the holes. Each ends where it began. */
  polygon(given: readonly (readonly number[])[], complain: Complain): void {
    const coords = this.soup.coords.view();
    const rings = given.filter((ring) => ring.length > 0);
    for (const ring of rings) {
      const tooShort = ring.length < 4 && this.purpose !== 'points';
      if (tooShort || compare(coords, ring[0], ring[ring.length - 1]) !== 0) {
        throw complain('a ring needs at least four positions, and must end where it begins');
      }
    }
    if (this.forLines) {
      for (const ring of rings) this.line(ring);
    } else if (this.purpose === 'points') {
      const kept = this.sieve.sift(coords, rings);
      if (kept.length > 0) this.soup.polygons.push(kept);
      if (!isTriangle(kept)) for (const ring of kept) this.line(ring);
    } else if (isTriangle(rings)) {
      for (const k of rings[0].slice(0, 3)) this.soup.triangles.push(k);
    } else if (this.mixed && rings.length === 1) {
      this.soup.face(rings[0].slice(0, -1));
    } else if (rings.length > 0) {
      this.couldBeMixed &&= rings.length === 1 && rings[0].length <= MAX_FACE_CORNERS + 1;
      if (this.refused++ > 0) return;
      const shape =
        rings.length > 1
          ? 'has holes'
          : rings[0].length === 5
            ? 'is a quadrilateral'
            : `has ${rings[0].length - 1} corners`;
      this.refusal = complain(`this polygon ${shape}, and only triangles can be judged`);
    }
  }

  finish(): Reading {
    if (this.refusal !== undefined) {
      const count = this.refused;
      const kind = this.mixed ? 'with holes' : 'that are not triangles';
      const all = count > 1 ? `; the file has ${thousands(count)} polygons ${kind}` : '';
      const hold = this.couldBeMixed ? phrase`; in a mesh, ${HOLD_THEM}` : '';
      const words = phrase`${remarkOf(this.refusal).words}; to fill it, use triangulate ${option('domain', 'outline')}${all}${hold}`;
      throw inputError(fault('polygons', { count }, option('purpose', 'points'))`${words}`);
    }
    const { polygons, triangles } = this.soup;
    const remarks = [WELDED, ...emptyRings(this.sieve)];
    // Several triangles alone are an old mesh, whose edges must not bind the new one.
    if (polygons.length > 1 && polygons.every(isTriangle)) {
      remarks.push(oldMesh('triangles'));
      for (const [[a, b, c]] of polygons) for (const k of [a, b, c]) triangles.push(k);
    } else for (const [ring] of polygons.filter(isTriangle).reverse()) this.line(ring);
    const systems = [...this.systems.values()];
    if (systems.length > 1) {
      const titles = firstFew(systems, ({ title }) => title);
      const text = `the geometries are in different coordinate systems (${titles}), and are taken as if in one: project them first`;
      remarks.push(warning('several-systems', { count: systems.length })`${text}`);
      this.extras.add('the coordinate systems');
    }
    const mesh = this.soup.weld(!this.forLines);
    return {
      ...mesh,
      ...(systems.length === 1 && { crs: systems[0] }),
      extras: [...this.extras],
      remarks: [...remarks, ...(mesh.remarks ?? [])],
    };
  }
}

function isTriangle(rings: readonly (readonly number[])[]): boolean {
  return rings.length === 1 && rings[0].length === 4;
}
