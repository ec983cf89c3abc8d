// The grids of ADCIRC and SCHISM. Boundary strings are no constraints, since a weir's may jump across the mesh.
import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { atNumber, NumberedMesh, withDepths } from '../shared/numbered.js';

const ELEMENT = /^\d+[\s,]+[34]([\s,]+\d+){3}/;

function readAdcirc(source: Source, options: ReadOptions): Reading {
  const scanner = new Scanner(source, { comment: '!=#', blanks: ',' });
  const mesh = new NumberedMesh(source, scanner, options);
  if (scanner.restOfLine() !== '') mesh.extras.add('the title');
  scanner.nextRecord();
  const elements = scanner.promise(scanner.integer('the number of elements'), 'element', 9, MAX_TRIANGLES);
  const nodes = scanner.promise(scanner.integer('the number of nodes'), 'node', 5, MAX_POINTS);
  // Fortran reads what it needs of a line, so anything may follow.
  scanner.skipLine();
  for (let k = 0; k < nodes; k++) {
    scanner.record('node', k, nodes);
    mesh.node(mesh.nodeNumber());
    scanner.skipLine();
  }
  let hasColumns = false;
  for (let k = 0; k < elements; k++) {
    scanner.record('element', k, elements);
    const number = scanner.integer('an element number');
    const corners = scanner.integer('the number of corners, 3 or 4', 3);
    if (corners === 3) mesh.triangle(number);
    else if (corners === 4) mesh.face(number, 4);
    else
      throw scanner.error(
        `this element has ${corners} nodes, and only triangles and quadrilaterals are read`,
      );
    hasColumns ||= atNumber(scanner);
    scanner.skipLine();
  }
  if (scanner.nextRecord()) {
    const surplus = scanner.error('there are more elements than the header promises');
    if (ELEMENT.test(scanner.restOfLine())) throw surplus;
    mesh.extras.add('the boundary strings');
  }
  return withDepths(mesh.finish(hasColumns ? ['the extra columns of the elements'] : []));
}

export const adcirc: Codec = { read: readAdcirc };
