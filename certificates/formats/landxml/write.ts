// Writes LandXML 1.2: one TIN surface, with its constraints as breaklines.
import { batched, type Chunks, decimal, row } from '../../bytes/chunks.js';
import { escapedXml } from '../../bytes/xml.js';
import type { MeshData } from '../shared/mesh-file.js';
import { coordinate, sizesOf } from '../shared/writing.js';
import type { Heading } from './document.js';

/** The schema demands units, and these five of them. */
const METRIC = {
  system: 'Metric',
  attributes: Object.entries({
    areaUnit: 'squareMeter',
    linearUnit: 'meter',
    volumeUnit: 'cubicMeter',
    temperatureUnit: 'celsius',
    pressureUnit: 'milliBars',
  }),
};

export function* writeLandXml(mesh: MeshData & { readonly landXml?: Heading }): Chunks {
  const { name, units = METRIC } = mesh.landXml ?? {};
  const sizes = sizesOf(mesh);
  const position = (p: number): string =>
    [1, 0, 2].map((axis) => decimal(coordinate(mesh, p, axis))).join(' ');
  const attributes = units.attributes.map(([key, value]) => ` ${key}="${escapedXml(value)}"`).join('');
  // The schema demands a date and a time. Fixed ones let the same mesh give the same bytes.
  yield `<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="1970-01-01" time="00:00:00">
<Units><${units.system}${attributes}/></Units>
<Application name="flipcert"/>
<Surfaces>
<Surface name="${escapedXml(name || 'Surface')}">
`;
  if (sizes.constraints > 0) {
    yield '<SourceData>\n<Breaklines>\n';
    yield* batched(sizes.constraints, (c) => {
      const ends = `${position(mesh.constraints[2 * c])} ${position(mesh.constraints[2 * c + 1])}`;
      return `<Breakline brkType="standard" name="${c + 1}"><PntList3D>${ends}</PntList3D></Breakline>\n`;
    });
    yield '</Breaklines>\n</SourceData>\n';
  }
  yield '<Definition surfType="TIN">\n<Pnts>\n';
  yield* batched(sizes.points, (p) => `<P id="${p + 1}">${position(p)}</P>\n`);
  yield '</Pnts>\n<Faces>\n';
  yield* batched(sizes.triangles, (t) => `<F>${row(mesh.triangles, 3, t, ' ', 1)}</F>\n`);
  yield '</Faces>\n</Definition>\n</Surface>\n</Surfaces>\n</LandXML>\n';
}
