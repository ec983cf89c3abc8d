// SU2's mesh in two dimensions. Zones are surfaces, and markers are constraints. All is numbered by place, from 0.
import { MAX_CONSTRAINTS, MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { MOST_FIELDS } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { TagsBuilder } from '../shared/builder.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { atNumber, NumberedMesh } from '../shared/numbered.js';
import { atChosenSurface } from '../shared/parts.js';

const ZONES = { syntax: { comment: '%', blanks: '=' }, noun: 'zone', opener: 'izone', counter: 'nzone' };
/** VTK's codes. */
const [VERTEX, LINE, TRIANGLE, QUADRILATERAL] = [1, 3, 5, 9];
const NEEDED = ['NDIME', 'NELEM', 'NPOIN'];

function readSu2(source: Source, options: ReadOptions): Reading {
  const scanner = atChosenSurface(source, options, ZONES);
  const mesh = new NumberedMesh(source, scanner, options);
  const [tags, names, seen] = [new TagsBuilder(), new Map<number, string>(), new Set<string>()];
  const element = (k: number): void => {
    const type = scanner.integer('the type of an element');
    if (type === TRIANGLE) mesh.triangle(k);
    else if (type === QUADRILATERAL) mesh.face(k, 4);
    else
      throw scanner.error(
        `this element has type ${type}: only triangles (5) and quadrilaterals (9) are read`,
      );
  };
  const marked = (): void => {
    const type = scanner.integer('the type of an element');
    if (type === LINE) {
      mesh.constraint(mesh.nodeNumber(), mesh.nodeNumber());
      tags.push([names.size]);
    } else if (type === VERTEX) mesh.extras.add('the markers of points');
    else throw scanner.error(`this element has type ${type}, and a marker in two dimensions has lines (3)`);
  };
  let [markers, markersRead] = [0, 0];
  while (scanner.nextRecord() && !scanner.accept('izone')) {
    if (atNumber(scanner)) throw scanner.error('there is more data here than the count above promises');
    const keyword = scanner.word().toUpperCase();
    if (seen.has(keyword)) throw scanner.error(`${keyword} comes twice, with no IZONE between`);
    if (NEEDED.includes(keyword)) seen.add(keyword);
    if (keyword === 'MARKER_TAG') {
      const tag = scanner.bounded(names.size + 1, 'the markers', MOST_FIELDS);
      names.set(
        tag,
        scanner
          .restOfLine()
          .replace(/^=|%.*/g, '')
          .trim(),
      );
      continue;
    }
    if (!NEEDED.includes(keyword) && !/^(NZONE|NMARK|MARKER_ELEMS)$/.test(keyword)) {
      mesh.passOver('the other sections');
      continue;
    }
    const count = scanner.integer(`the value of ${keyword}`);
    if (keyword === 'NDIME' && count !== 2)
      throw scanner.error(`the mesh has ${count} dimensions, and only one with NDIME= 2 can be judged`);
    scanner.skipLine();
    if (keyword === 'NMARK') markers = count;
    else if (keyword === 'NELEM') mesh.records('element', count, MAX_TRIANGLES, element);
    else if (keyword === 'NPOIN') mesh.records('point', count, MAX_POINTS, (k) => mesh.node(k, 2));
    else if (keyword === 'MARKER_ELEMS') {
      if (scanner.nextRecord() && scanner.accept('send_to')) scanner.skipLine();
      mesh.records('element', count, MAX_CONSTRAINTS, marked);
      markersRead++;
    }
  }
  const missing = NEEDED.find((keyword) => !seen.has(keyword)) ?? (markersRead < markers && 'a marker');
  if (missing) throw scanner.error(`the zone ends, and ${missing} is missing; the file may be truncated`);
  return { ...mesh.finish(), constraintTags: tags.finish(names) };
}

export const su2: Codec = { read: readSu2 };
