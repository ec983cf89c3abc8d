// Wavefront OBJ. Polylines are constraints.

import { inputError } from '../../base/errors.js';
import { MAX_FACE_CORNERS } from '../../base/faces.js';
import { quoted } from '../../base/words.js';
import type { Chunks } from '../../bytes/chunks.js';
import { textStart } from '../../bytes/encoding.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { MeshBuilder, NotTriangles, outOfRange } from '../shared/builder.js';
import type { Codec, MeshData, Reading, ReadOptions } from '../shared/mesh-file.js';
import { otherFaceTexts, triangleNumbers } from '../shared/other-faces.js';
import { indexLines, oneFile, pointLines } from '../shared/writing.js';

const SLASH = 0x2f;
const ANY = Number.NEGATIVE_INFINITY;

/** Statements that say nothing of the geometry. */
const EXTRAS = new Map([
  ['vt', 'texture coordinates'],
  ['vn', 'normals'],
  ['vp', 'curve parameters'],
  ['p', 'point elements'],
  ...['g', 'o', 's', 'mg'].map((word) => [word, 'groups'] as const),
  ...['usemtl', 'mtllib', 'usemap', 'maplib'].map((word) => [word, 'materials'] as const),
  ...['lod', 'bevel', 'c_interp', 'd_interp', 'shadow_obj', 'trace_obj'].map(
    (word) => [word, 'display settings'] as const,
  ),
]);

function readObj(source: Source, options: ReadOptions): Reading {
  const scanner = new Scanner(source, { comment: '#', punctuation: '/', continuation: true });
  const mesh = new MeshBuilder();
  const others = new NotTriangles(options);
  let faces = 0;
  // A face may name a vertex that comes later, so the greatest index is checked at the end.
  let greatest = 0;
  let greatestLine = 0;

  const vertex = (): number => {
    const index = scanner.integer('a vertex number', ANY);
    // The numbers of a texture coordinate and a normal may follow, each after a slash.
    while (scanner.bytes[scanner.at] === SLASH) {
      scanner.at++;
      if (scanner.bytes[scanner.at] > 0x20 && scanner.peek() !== SLASH)
        scanner.integer('a number after the slash', ANY);
    }
    if (index === 0 || index < -mesh.pointCount) throw scanner.error(outOfRange(index, mesh.pointCount, 1));
    if (index > greatest) {
      greatest = index;
      greatestLine = scanner.line;
    }
    return index < 0 ? mesh.pointCount + index : index - 1;
  };

  const otherFace = (corners: number[]): void => {
    let count = corners.length;
    // Past the limit they are only counted.
    for (; scanner.more(); count++) corners[Math.min(count, MAX_FACE_CORNERS)] = vertex();
    if (others.admits(count, () => scanner.place())) mesh.face(count, faces, (k) => corners[k]);
  };

  while (scanner.nextRecord()) {
    if (scanner.accept('f')) {
      faces++;
      const a = vertex();
      const b = vertex();
      const c = vertex();
      if (scanner.more()) otherFace([a, b, c]);
      else mesh.triangle(a, b, c);
    } else if (scanner.accept('v')) {
      mesh.point(scanner.number(), scanner.number(), scanner.more() ? scanner.number() : 0);
      while (scanner.more()) {
        scanner.number('a weight or a colour');
        mesh.extras.add('vertex colours or weights');
      }
    } else if (scanner.accept('l')) {
      let from = vertex();
      do {
        const to = vertex();
        mesh.constraint(from, to);
        from = to;
      } while (scanner.more());
    } else {
      const word = scanner.word();
      const extra = EXTRAS.get(word.toLowerCase());
      if (extra === undefined)
        throw scanner.error(`${quoted(word)} is not an OBJ statement that a triangle mesh has`);
      mesh.extras.add(extra);
      while (scanner.more()) scanner.word();
    }
    scanner.skipLine();
  }
  others.refuse();
  if (greatest > mesh.pointCount)
    throw inputError(`line ${greatestLine}: ${outOfRange(greatest, mesh.pointCount, 1)}`);
  const read = mesh.finish();
  return {
    ...read,
    yUp: /^#.*\b(Blender|Maya)\b/.test(textStart(source)),
    numbering: { points: 1, triangles: triangleNumbers(read, 1), constraints: 1 },
  };
}

function* writeObj(mesh: MeshData): Chunks {
  yield* pointLines(mesh, 'v ');
  yield* indexLines(mesh.triangles, 3, 'f ', 1);
  yield* otherFaceTexts(mesh, (corners) => `f ${corners.map((p) => p + 1).join(' ')}\n`);
  yield* indexLines(mesh.constraints, 2, 'l ', 1);
}

export const obj: Codec = { read: readObj, write: oneFile(writeObj) };
