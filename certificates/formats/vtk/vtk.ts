// Legacy VTK, which is read as text or binary and written as text. Lines are constraints.

import type { Chunks } from '../../bytes/chunks.js';
import type { Codec, MeshData } from '../shared/mesh-file.js';
import { faceCount, otherFaceTexts } from '../shared/other-faces.js';
import { indexLines, oneFile, pointLines, sizesOf } from '../shared/writing.js';
import { cellTypes } from './grid.js';
import { readVtk } from './read.js';

/** Version 4.2, which both older and newer readers take. */
function* writeVtk(mesh: MeshData): Chunks {
  const { points, constraints } = sizesOf(mesh);
  const cells = faceCount(mesh) + constraints;
  const corners = mesh.triangles.length + (mesh.otherFaces?.corners.length ?? 0) + 2 * constraints;
  yield `# vtk DataFile Version 4.2\nflipcert\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS ${points} double\n`;
  yield* pointLines(mesh);
  yield `CELLS ${cells} ${cells + corners}\n`;
  yield* indexLines(mesh.triangles, 3, '3 ');
  yield* otherFaceTexts(mesh, (face) => `${face.length} ${face.join(' ')}\n`);
  yield* indexLines(mesh.constraints, 2, '2 ');
  yield `CELL_TYPES ${cells}\n`;
  yield* cellTypes(mesh, constraints);
}

export const vtk: Codec = { read: readVtk, write: oneFile(writeVtk) };
