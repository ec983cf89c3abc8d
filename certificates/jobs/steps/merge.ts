// One list of points for a mesh and its input, which may have them in any order.
import { commonNumbers } from '../../base/common-numbers.js';
import { IndexList } from '../../base/lists.js';
import { coordsOf, typedCoords } from '../../base/mesh.js';

export interface Merged {
  /** The mesh's points, then those of the input that it lacks. */
  readonly coords: ArrayLike<number>;
  /** From the input's points to these, and back, with -1 for none. */
  readonly placeOf: Uint32Array;
  readonly pointOf: Int32Array;
  /** The distinct points that the mesh has and the input lacks. */
  readonly added: Uint32Array;
}

/** The input's coordinates have been checked. The mesh's are checked here, unless they are the same. */
export function merged(ofMesh: ArrayLike<number>, ofInput: ArrayLike<number>): Merged {
  let agreed = 0;
  while (agreed < ofInput.length && ofMesh?.[agreed] === ofInput[agreed]) agreed++;
  if (agreed === ofInput.length && agreed === ofMesh?.length) {
    const placeOf = new Uint32Array(agreed / 2);
    for (let p = 0; p < placeOf.length; p++) placeOf[p] = p;
    return { coords: ofMesh, placeOf, pointOf: new Int32Array(placeOf.buffer), added: new Uint32Array(0) };
  }

  const [own, given] = [asDoubles(ofMesh), asDoubles(ofInput)];
  const count = own.length / 2;
  const numbers = commonNumbers(own, given);
  const placeOf = numbers.subarray(count);
  const further = new IndexList();
  for (let p = 0; p < placeOf.length; p++) {
    if (placeOf[p] < count) continue;
    const first = placeOf[p] - count;
    placeOf[p] = first < p ? placeOf[first] : count + further.length;
    if (first === p) further.push(p);
  }
  const pointOf = new Int32Array(count + further.length).fill(-1);
  for (let p = placeOf.length - 1; p >= 0; p--) pointOf[placeOf[p]] = p;
  const added = numbers.subarray(0, count).filter((first, p) => first === p && pointOf[p] === -1);
  if (further.length === 0) return { coords: ofMesh, placeOf, pointOf, added };

  const coords = new Float64Array(2 * pointOf.length);
  coords.set(own);
  coords.set(coordsOf(given, further.view()), own.length);
  return { coords, placeOf, pointOf, added };
}

/** As `typedCoords`, but with no copy of a list that needs none. */
function asDoubles(list: ArrayLike<number>): Float64Array {
  if (!(list instanceof Float64Array) || list.length % 2 !== 0) return typedCoords(list, 'coords');
  let finite = 0;
  while (finite < list.length && Number.isFinite(list[finite])) finite++;
  return finite === list.length ? list : typedCoords(list, 'coords');
}
