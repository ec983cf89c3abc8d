// Faces of four or more corners. They take part in validity, and are never judged or changed.
import { IndexList, NumberList } from './lists.js';
import { MAX_TRIANGLES, requireWithinLimit } from './mesh.js';

export interface Faces {
  /** The corners of each in turn, as point indices. */
  readonly corners: Uint32Array;
  /** Where in `corners` each face ends. */
  readonly ends: Uint32Array;
  /** What the user's file calls each. */
  readonly numbers: Float64Array;
}

/** To cut a face takes time that grows with the cube of its corners, at worst. */
export const MAX_FACE_CORNERS = 500;

export function cornersOfFace({ corners, ends }: Faces, f: number): Uint32Array {
  return corners.subarray(f === 0 ? 0 : ends[f - 1], ends[f]);
}

export class FacesBuilder {
  private readonly corners = new IndexList();
  private readonly ends = new IndexList();
  private readonly numbers = new NumberList();

  get count(): number {
    return this.ends.length;
  }

  add(corners: ArrayLike<number>, number: number): void {
    requireWithinLimit(corners.length, MAX_FACE_CORNERS, 'corner');
    requireWithinLimit(this.corners.length + corners.length, MAX_TRIANGLES, 'corner');
    for (let k = 0; k < corners.length; k++) this.corners.push(corners[k]);
    this.ends.push(this.corners.length);
    this.numbers.push(number);
  }

  /** As a member of a mesh, which is left out if there are none. */
  finish(): { otherFaces?: Faces } {
    if (this.count === 0) return {};
    return {
      otherFaces: { corners: this.corners.view(), ends: this.ends.view(), numbers: this.numbers.view() },
    };
  }
}
