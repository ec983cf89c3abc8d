// For formats that list coordinates at every corner instead of numbering their points.
import { FacesBuilder } from '../../base/faces.js';
import { scramble } from '../../base/hash.js';
import { IndexList, NumberList } from '../../base/lists.js';
import { MAX_POINTS, MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import { lacksZ, type Plane } from '../../base/planes.js';
import { note, type Remark } from '../../base/remarks.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import { MeshBuilder } from './builder.js';
import { shareHeights, withHeights } from './heights.js';
import type { Reading } from './mesh-file.js';
import { triangleNumbers } from './other-faces.js';
import { polygonMembers } from './polygons.js';

const RECENT = 2 ** 16;
const PLACE = new Float64Array(2);
const WORDS = new Int32Array(PLACE.buffer);

export class Soup {
  readonly coords: NumberList = new NumberList();
  private readonly z = new NumberList();
  /** The positions that are points in their own right. They keep their places, even if they repeat. */
  readonly standalone: IndexList = new IndexList();
  readonly triangles: IndexList = new IndexList();
  readonly constraints: IndexList = new IndexList();
  /** Numbered from 0, in one run with the triangles. */
  private readonly otherFaces = new FacesBuilder();
  readonly polygons: (readonly (readonly number[])[])[] = [];
  /** By a hash of x and y, the position last added there. */
  private recent?: Int32Array;

  /** Rings and missing heights are dealt with in the plane that is judged, so that is taken from the start. */
  constructor(private readonly plane: Plane = 'xy') {}

  /** Adds a position, and returns its number for the lists above. */
  add(x: number, y: number, z: number | undefined): number {
    requireWithinLimit(this.z.length, 4 * MAX_TRIANGLES + MAX_POINTS, 'corner');
    const { plane } = this;
    if (plane !== 'xy' && z === undefined) throw lacksZ(plane, `(${x}, ${y}) has none`);
    const third = z ?? Number.NaN;
    this.coords.push(plane === 'yz' ? y : x);
    this.coords.push(plane === 'xy' ? y : third);
    this.z.push(plane === 'xy' ? third : plane === 'xz' ? y : x);
    return this.z.length - 1;
  }

  /** For a position that is not standalone. The corners of neighbouring faces mostly repeat, and then take no room. */
  addOrFind(x: number, y: number, z: number): number {
    const { coords } = this;
    this.recent ??= new Int32Array(RECENT);
    PLACE[0] = x;
    PLACE[1] = y;
    const slot =
      scramble(scramble(WORDS[0] ^ scramble(WORDS[1])) ^ WORDS[2] ^ Math.imul(WORDS[3], 0x9e3779b1)) &
      (RECENT - 1);
    const k = this.recent[slot];
    const isSame =
      k < this.z.length && coords.at(2 * k) === x && coords.at(2 * k + 1) === y && this.z.at(k) === z;
    if (isSame && this.plane === 'xy') return k;
    this.recent[slot] = this.z.length;
    return this.add(x, y, z);
  }

  face(positions: readonly number[]): void {
    this.otherFaces.add(positions, this.triangles.length / 3 + this.otherFaces.count);
  }

  /** Makes one point of equal positions, numbered in order of first appearance. Unless it `fillsHeights`, missing ones stay NaN. */
  weld(fillsHeights = true): Reading {
    const [coords, z] = [this.coords.view(), this.z.view()];
    const { same } = equalPoints(coords);
    const shared = shareHeights(z, same);
    const standalone = new Uint8Array(z.length);
    for (const k of this.standalone.view()) standalone[k] = 1;
    const mesh = new MeshBuilder();
    const pointOf = new Uint32Array(z.length);
    // Positions at the x and y of an earlier one, and at another height.
    const stacked = new Map<string, number>();
    for (let k = 0; k < z.length; k++) {
      const key = z[same[k]] === z[k] || Number.isNaN(z[k]) ? undefined : `${same[k]} ${z[k]}`;
      if (key !== undefined && !stacked.has(key)) stacked.set(key, k);
      const first = key === undefined ? same[k] : (stacked.get(key) ?? k);
      const known = first !== k && standalone[k] === 0;
      pointOf[k] = known ? pointOf[first] : mesh.pointCount;
      if (!known) mesh.point(coords[2 * k], coords[2 * k + 1], z[k]);
    }
    const welded = (list: IndexList): Uint32Array => list.view().map((k) => pointOf[k]);
    const points = mesh.finish();
    const polygons = this.polygons.map((rings) => rings.map((ring) => ring.map((k) => pointOf[k])));
    const reading = {
      ...points,
      ...(this.plane !== 'xy' && { plane: this.plane }),
      triangles: welded(this.triangles),
      constraints: welded(this.constraints),
      ...polygonMembers(points.coords, polygons),
    };
    if (!fillsHeights) return reading;
    const { otherFaces: faces } = this.otherFaces.finish();
    if (faces === undefined) return withHeights(reading, shared);
    const mixed = { ...reading, otherFaces: { ...faces, corners: faces.corners.map((k) => pointOf[k]) } };
    return withHeights({ ...mixed, numbering: { triangles: triangleNumbers(mixed, 0) } }, shared);
  }
}

const UNNUMBERED =
  'the file does not number its points, so they are numbered from 0 in order of first appearance';
export const WELDED: Remark = note('welded')`${UNNUMBERED}`;

export function oldMesh(faces: string): Remark {
  return note('old-mesh')`the ${faces} are taken as an old mesh: their edges are not constraints`;
}
