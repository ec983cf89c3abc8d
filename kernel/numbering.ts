// Between an Fmap, which flips change, and the same map numbered face by face, which is judged.
import { Fmap, type Hypermap } from './fmap.js';
import { type Darts, nextInOuterFace, nextInTriangle } from './invariants.js';

/** The two share their arrays. */
export function fmapOf(darts: Darts): Hypermap {
  // Dart 0 is nil, which the judge never reads, and which the theorem about flips takes to have no twin.
  darts.edge[0] = 0;
  const m = new Fmap(darts.edge, darts.site, darts.coords);
  for (let x = 1; x < m.face.length; x++) {
    const next = x < darts.outer ? nextInTriangle(x) : nextInOuterFace(darts, x);
    m.face[x] = next;
    m.face_1[next] = x;
  }
  return m as Hypermap;
}

/** 1 for each dart in the face of x. */
export function faceOf(m: Fmap, x: number): Uint8Array {
  const marks = new Uint8Array(m.face.length);
  for (let y = x; marks[y] === 0; y = m.face[y]) marks[y] = 1;
  return marks;
}

/** Triangles go by their least darts, and the face of `outer` last. Also gives each dart's new number. */
export function byFaces(m: Fmap, outer: number): [Darts, Int32Array] {
  const isOuter = faceOf(m, outer);
  const numbers = new Int32Array(m.face.length);
  let size = 1;
  const numberFace = (x: number): void => {
    for (let y = x; numbers[y] === 0; y = m.face[y]) numbers[y] = size++;
  };
  for (let x = 1; x < numbers.length; x++) {
    if (m.face[x] !== 0 && isOuter[x] === 0) numberFace(x);
  }
  const firstOuter = size;
  numberFace(outer);

  const edge = new Int32Array(size);
  const site = new Int32Array(size);
  for (let x = 1; x < numbers.length; x++) {
    edge[numbers[x]] = numbers[m.edge[x]];
    site[numbers[x]] = m.site[x];
  }
  const triangles = (firstOuter - 1) / 3;
  return [{ edge, site, coords: m.coords, triangles, outer: firstOuter }, numbers];
}
