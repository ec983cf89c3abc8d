// Writes LandXML 1.2: one TIN surface, with its constraints as breaklines.

import { batched, type Chunks, decimal } from '../../bytes/chunks.js';
import { escapedXml } from '../../bytes/xml.js';
import { idsOf } from '../shared/labels.js';
import type { MeshData } from '../shared/mesh-file.js';
import { otherFaceTexts } from '../shared/other-faces.js';
import { coordinate, cornerIds, sizesOf } from '../shared/writing.js';
import { type Heading, headingLines } from './heading.js';

export function* writeLandXml(mesh: MeshData & { readonly landXml?: Heading }): Chunks {
  const { landXml: heading = {} } = mesh;
  const ids = idsOf(mesh);
  const sizes = sizesOf(mesh);
  const position = (p: number): string =>
    [1, 0, 2].map((axis) => decimal(coordinate(mesh, p, axis))).join(' ');
  // The schema demands a date and a time. Fixed ones let the same mesh give the same bytes.
  yield `<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="1970-01-01" time="00:00:00">
${headingLines(mesh, heading)}<Application name="flipcert"/>
<Surfaces>
<Surface name="${escapedXml(heading.name || 'Surface')}">
`;
  if (sizes.constraints > 0) {
    yield '<SourceData>\n<Breaklines>\n';
    yield* batched(sizes.constraints, (c) => {
      const ends = `${position(mesh.constraints[2 * c])} ${position(mesh.constraints[2 * c + 1])}`;
      return `<Breakline brkType="standard" name="${c + 1}"><PntList3D>${ends}</PntList3D></Breakline>\n`;
    });
    yield '</Breaklines>\n</SourceData>\n';
  }
  yield `<Definition surfType="${sizes.triangles === 0 && mesh.otherFaces ? 'grid' : 'TIN'}">\n<Pnts>\n`;
  yield* batched(sizes.points, (p) => `<P id="${ids[p]}">${position(p)}</P>\n`);
  yield '</Pnts>\n<Faces>\n';
  yield* batched(sizes.triangles, (t) => `<F>${cornerIds(mesh, ids, t)}</F>\n`);
  yield* otherFaceTexts(mesh, (corners) => `<F>${corners.map((p) => ids[p]).join(' ')}</F>\n`);
  yield '</Faces>\n</Definition>\n</Surface>\n</Surfaces>\n</LandXML>\n';
}
