// Points, lines and polygons, as GeoJSON and WKT both have them.
import { compare, orientation } from '../../kernel/index.js';
import { counted } from '../words.js';
import type { Reading, ReadOptions } from './mesh-file.js';
import { Soup, WELDED } from './soup.js';

export const DEEPEST_COLLECTION = 32;

/** Makes the error for a fault at the reader's present place. */
export type Complain = (cause: string) => Error;

export class Features {
  readonly soup: Soup = new Soup();
  readonly extras: Set<string> = new Set();

  constructor(private readonly purpose: ReadOptions['purpose']) {}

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
  polygon(rings: readonly (readonly number[])[], complain: Complain): void {
    const coords = this.soup.coords.view();
    for (const ring of rings) {
      if (ring.length < 4 || compare(coords, ring[0], ring[ring.length - 1]) !== 0) {
        throw complain('a ring needs at least four positions, and must end where it begins');
      }
    }
    if (rings.length === 1 && rings[0].length === 4) {
      for (const k of rings[0].slice(0, 3)) this.soup.triangles.push(k);
    } else if (this.purpose === 'points') {
      for (const [k, ring] of rings.entries()) {
        this.line(ring);
        this.ring(ring, k > 0);
      }
    } else if (rings.length > 0) {
      const shape =
        rings.length > 1
          ? 'has holes'
          : rings[0].length === 5
            ? 'is a quadrilateral'
            : `has ${rings[0].length - 1} corners`;
      throw complain(
        `this polygon ${shape}, and only triangles can be judged; to fill it, use triangulate --domain outline`,
      );
    }
  }

  /** Adds a ring to the outline. Either winding is taken. A simple ring turns its own way at its least point. */
  private ring(ring: readonly number[], isHole: boolean): void {
    const coords = this.soup.coords.view();
    const corners = ring.filter((k, at) => at > 0 && compare(coords, k, ring[at - 1]) !== 0);
    const least = corners.reduce((best, k, at) => (compare(coords, k, corners[best]) < 0 ? at : best), 0);
    const around = [-1, 0, 1].map((step) => corners.at((least + step) % corners.length) ?? ring[0]);
    const clockwise = orientation(coords, around[0], around[1], around[2]) < 0;
    const ordered = clockwise === isHole ? ring : ring.toReversed();
    for (let k = 1; k < ordered.length; k++) {
      this.soup.outline.push(ordered[k - 1]);
      this.soup.outline.push(ordered[k]);
    }
  }

  finish(): Reading {
    const { triangles, outline } = this.soup;
    const notes = [WELDED];
    // Several triangles alone are an old mesh, whose edges must not bind the new one.
    const isMesh = triangles.length > 3 && outline.length === 0;
    if (this.purpose === 'points' && isMesh)
      notes.push('the triangles are taken as an old mesh: their edges are not constraints');
    while (this.purpose === 'points' && triangles.length > 0) {
      const [a, b, c] = [triangles.pop(), triangles.pop(), triangles.pop()];
      if (!isMesh) this.line([c, b, a, c]);
      this.ring([c, b, a, c], false);
    }
    const mesh = this.soup.weld();
    if (mesh.z !== undefined && this.soup.withoutZ > 0)
      notes.push(
        `${counted(this.soup.withoutZ, 'position has', 'positions have')} no z, and 0 is carried there`,
      );
    return { ...mesh, extras: [...this.extras], notes };
  }
}
