// Legacy VTK, which is read as text or binary and written as text. Lines are constraints.
import { batched, type Chunks } from '../../bytes/chunks.js';
import type { Codec, MeshData } from '../shared/mesh-file.js';
import { indexLines, oneFile, pointLines, sizesOf } from '../shared/writing.js';
import { LINE, TRIANGLE } from './grid.js';
import { readVtk } from './read.js';

/** Version 4.2, which both older and newer readers take. */
function* writeVtk(mesh: MeshData): Chunks {
  const { points, triangles, constraints } = sizesOf(mesh);
  yield `# vtk DataFile Version 4.2\nflipcert\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS ${points} double\n`;
  yield* pointLines(mesh);
  yield `CELLS ${triangles + constraints} ${4 * triangles + 3 * constraints}\n`;
  yield* indexLines(mesh.triangles, 3, '3 ');
  yield* indexLines(mesh.constraints, 2, '2 ');
  yield `CELL_TYPES ${triangles + constraints}\n`;
  yield* batched(triangles + constraints, (k) => `${k < triangles ? TRIANGLE : LINE}\n`);
}

export const vtk: Codec = { read: readVtk, write: oneFile(writeVtk) };
