// Between an Fmap, which flips change, and the same map numbered face by face, which is judged.
import { Fmap, type Hypermap } from './fmap.js';
import { cF, type Darts, onward } from './invariants.js';
import { attempt, Refusal } from './refusal.js';

/** The two share their arrays. */
export function fmapOf(darts: Darts): Hypermap {
  const m = new Fmap(darts.edge, darts.site, darts.coords);
  for (let x = 1; x < m.face.length; x++) {
    m.face[x] = x < darts.outer ? cF(x) : onward(darts, x);
    m.face_1[m.face[x]] = x;
  }
  return m as Hypermap;
}

/** 1 for each dart in the face of x. */
export function faceOf(m: Fmap, x: number): Uint8Array {
  const marks = new Uint8Array(m.face.length);
  for (let y = x; marks[y] === 0; y = m.face[y]) marks[y] = 1;
  return marks;
}

/** Uses up m's links. Triangles go by their least darts, and the outer face last. Also gives each dart's new number. */
export function byFaces(m: Fmap, outer: number): [Darts, Int32Array] {
  const [isOuter, numbers] = [faceOf(m, outer), m.face_1.fill(0)];
  let size = 1;
  const addFace = (x: number): void => {
    for (let y = x; numbers[y] === 0; y = m.face[y]) numbers[y] = size++;
  };
  for (let x = 1; x < numbers.length; x++) if (m.face[x] !== 0 && isOuter[x] === 0) addFace(x);
  const inner = size;
  addFace(outer);
  const [edge, site] = [m.face.subarray(0, size), m.edge.subarray(0, size)];
  for (let x = 1; x < numbers.length; x++) edge[numbers[x]] = numbers[m.edge[x]];
  for (let x = 1; x < numbers.length; x++) site[numbers[x]] = m.site[x];
  return [{ edge, site, coords: m.coords, triangles: (inner - 1) / 3, outer: inner }, numbers];
}

/** Runs a test of a renumbered map, so that a refusal names a dart as the caller knows it. */
export function inOldNumbers<T>(numbers: Int32Array | undefined, test: () => T): T {
  const result = attempt(test);
  if (!(result instanceof Refusal)) return result;
  const at = result.what === 'dart' && result.at && numbers?.indexOf(result.at);
  throw at ? new Refusal(result.precondition, at) : result;
}
