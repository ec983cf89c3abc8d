// A mesh as tables: the points in the named file, and triangles and constraints in two more beside it.
import { batched, type Chunks, row } from '../../bytes/chunks.js';
import { ownNumbers } from '../shared/labels.js';
import type { MeshData, Part } from '../shared/mesh-file.js';
import { position, position3 } from '../shared/writing.js';
import { ORIGINAL_ID } from './ids.js';

export function tableParts(
  { constraints }: MeshData,
  extension: string,
  [points, triangles, segments]: Chunks[],
): Part[] {
  return [
    { chunks: points },
    { ending: `.triangles${extension}`, chunks: triangles },
    { ending: `.constraints${extension}`, chunks: segments, empty: constraints.length === 0 },
  ];
}

/** With spaces the heading is a comment, so that numpy.loadtxt takes the file as it is. */
export function textWriter(
  separator: string,
  alwaysZ = false,
): (mesh: MeshData, extension: string) => Part[] {
  function* table(headings: Iterable<string>, count: number, line: (k: number) => string): Chunks {
    yield `${separator === ' ' ? '# ' : ''}${[...headings].join(separator)}\n`;
    yield* batched(count, (k) => `${line(k)}\n`);
  }
  return (mesh, extension) => {
    const { coords, z, triangles, constraints } = mesh;
    const axes = z === undefined && !alwaysZ ? 'xy' : 'xyz';
    const numbers = alwaysZ ? undefined : ownNumbers(mesh);
    return tableParts(mesh, extension, [
      table(numbers ? [...axes, ORIGINAL_ID] : axes, coords.length / 2, (p) =>
        alwaysZ ? position3(mesh, p) : position(mesh, p, separator) + (numbers ? separator + numbers[p] : ''),
      ),
      table('abc', triangles.length / 3, (t) => row(triangles, 3, t, separator)),
      table('ab', constraints.length / 2, (c) => row(constraints, 2, c, separator)),
    ]);
  };
}
