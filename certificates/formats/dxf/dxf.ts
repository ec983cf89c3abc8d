// DXF as text. It is written as release 12, which needs no handles or tables, and which every program opens.

import { batched, type Chunks, decimal } from '../../bytes/chunks.js';
import type { Codec, MeshData } from '../shared/mesh-file.js';
import { otherFaceTexts } from '../shared/other-faces.js';
import { coordinate, oneFile, sizesOf } from '../shared/writing.js';
import { BREAKLINES, INSUNITS, POINTS } from './drawing.js';
import { X } from './entities.js';
import { readDxf } from './read.js';

const SURFACE = 'TIN';

function* writeDxf(mesh: MeshData): Chunks {
  const entity = (type: string, layer: string, points: readonly number[]): string => {
    let text = `  0\n${type}\n  8\n${layer}\n`;
    for (const [k, p] of points.entries())
      for (let axis = 0; axis < 3; axis++)
        text += ` ${X + 10 * axis + k}\n${decimal(coordinate(mesh, p, axis))}\n`;
    return text;
  };
  const { triangles, constraints } = mesh;
  const sizes = sizesOf(mesh);
  const units = mesh.units ? `  9\n$INSUNITS\n 70\n${INSUNITS[mesh.units]}\n` : '';
  yield `  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1009\n${units}  0\nENDSEC\n  0\nSECTION\n  2\nENTITIES\n`;
  yield* batched(sizes.triangles, (t) =>
    entity(
      '3DFACE',
      SURFACE,
      [0, 1, 2, 2].map((i) => triangles[3 * t + i]),
    ),
  );
  yield* otherFaceTexts(mesh, (corners) => entity('3DFACE', SURFACE, corners));
  yield* batched(sizes.constraints, (c) =>
    entity('LINE', SURFACE + BREAKLINES, [constraints[2 * c], constraints[2 * c + 1]]),
  );
  // All the points, and not only those that no face has, so that they read back in their own order.
  yield* batched(sizes.points, (p) => entity('POINT', SURFACE + POINTS, [p]));
  yield '  0\nENDSEC\n  0\nEOF\n';
}

export const dxf: Codec = { read: readDxf, write: oneFile(writeDxf) };
