// DHI's MIKE mesh: a header with the projection, the nodes, and then the elements under a header of their own.
import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { quoted } from '../../base/words.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { fromDefinition } from '../shared/crs.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { atNumber, NumberedMesh } from '../shared/numbered.js';

/** A projected system has a geographic one inside it, so only the first word tells. */
const IN_DEGREES = /^GEOG(CS|CRS|RAPHICCRS)\s*\[(?!.*UNIT\s*\[\s*"(grad|gon|radian))/i;

function placeOf(projection: string): Pick<Reading, 'crs' | 'sphere'> {
  if (/^LONG\/LAT$/i.test(projection)) return { crs: fromDefinition('CRS84'), sphere: true };
  if (/^(NON-UTM)?$/i.test(projection)) return {};
  // No GIS knows MIKE's own names, such as UTM-33, and they leave the datum open.
  if (!/\[|^EPSG:/i.test(projection)) return { crs: { title: quoted(projection) } };
  return { crs: fromDefinition(projection), ...(IN_DEGREES.test(projection) && { sphere: true }) };
}

function readMike(source: Source, options: ReadOptions): Reading {
  const scanner = new Scanner(source);
  const mesh = new NumberedMesh(source, scanner, options);
  scanner.nextRecord();
  let nodes = scanner.integer('the number of nodes');
  // In the newer header, that was the code of z's quantity.
  if (atNumber(scanner)) {
    scanner.integer('the code of a unit');
    nodes = scanner.integer('the number of nodes');
  }
  const place = placeOf(scanner.restOfLine());
  mesh.records('node', nodes, MAX_POINTS, (k) => {
    mesh.nodeInPlace(k + 1, mesh.nodeNumber(), 3);
    if (scanner.more() && scanner.number('a boundary code') !== 0) mesh.extras.add('the boundary codes');
  });
  scanner.nextRecord();
  const elements = scanner.integer('the number of elements');
  const width = scanner.integer('the number of nodes in an element');
  if (width !== 3 && width !== 4)
    throw scanner.error(`the elements have ${width} nodes, and only triangles and quadrilaterals are read`);
  if (scanner.more()) scanner.integer('the type of the elements');
  scanner.endLine();
  mesh.records('element', elements, MAX_TRIANGLES, () => {
    const number = scanner.integer('an element number');
    if (width === 4) mesh.triangleOrQuadrilateral(number);
    else {
      mesh.triangle(number);
      scanner.accept('0');
    }
    if (scanner.more()) throw scanner.unexpected('the end of the line');
  });
  scanner.endFile();
  return { ...mesh.finish(), ...place };
}

export const mike: Codec = { read: readMike };
