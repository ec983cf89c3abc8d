// Faces of four or more corners. They take part in validity, and are never judged or changed.

import { inputError } from './errors.js';
import { IndexList, NumberList } from './lists.js';
import { MAX_POINTS, MAX_TRIANGLES, requireWithinLimit, typedIndices } from './mesh.js';
import { type Numbers, numberOf } from './options.js';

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

/** Triangles from each face's first corner. They cover it, and if it is not convex a little more. */
export function fansOf(faces: Faces | undefined): number[] {
  return [...(faces?.ends.keys() ?? [])].flatMap((f) => {
    const [first, ...rest] = faces ? cornersOfFace(faces, f) : [];
    return rest.slice(1).flatMap((p, k) => [first, rest[k], p]);
  });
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

/** A checked copy. */
export function typedFaces(faces: Faces, points: number): Faces {
  if (!(faces?.ends instanceof Uint32Array && faces.numbers?.length === faces.ends.length))
    throw inputError(
      '"otherFaces" must be as readMesh gives it; or list those faces among the triangles, with mixed: true',
    );
  const corners = typedIndices(faces.corners, 1, 'corner of a face', points, MAX_TRIANGLES);
  const ends = faces.ends.slice();
  const sizeOf = (f: number): number => ends[f] - (ends[f - 1] ?? 0);
  const odd = ends.findIndex(
    (end, f) => sizeOf(f) < 4 || sizeOf(f) > MAX_FACE_CORNERS || end > corners.length,
  );
  if (odd !== -1)
    throw inputError(`face ${faces.numbers[odd]} must have from 4 to ${MAX_FACE_CORNERS} corners`);
  return { corners, ends, numbers: faces.numbers };
}

/** Parts rows of any length into triangles and other faces, each numbered by its row. */
export function parted(
  rows: ArrayLike<ArrayLike<number>>,
  numbers?: Numbers,
): { triangles: ArrayLike<number>[]; numbers: number[]; otherFaces?: Faces } {
  const faces = new FacesBuilder();
  const all = Array.from(rows, (row, k) => ({ row, number: numberOf(numbers, k) }));
  const own = all.filter(({ row }) => !(row?.length > 3));
  for (const { row, number } of all)
    if (row?.length > 3)
      faces.add(typedIndices(row, 1, `face ${number}, corner`, MAX_POINTS, MAX_FACE_CORNERS), number);
  return {
    triangles: own.map(({ row }) => row),
    numbers: own.map(({ number }) => number),
    ...faces.finish(),
  };
}
