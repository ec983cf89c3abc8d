// AVS UCD, as text. Materials are regions; line cells are constraints.
import { MAX_CONSTRAINTS, MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { quoted } from '../../base/words.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { TagsBuilder } from '../shared/builder.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { NumberedMesh } from '../shared/numbered.js';

const SOLIDS = ['tet', 'pyr', 'prism', 'hex'];
const CELL = /^\d+\s+-?\d+\s+(pt|line|tri|quad|tet|pyr|prism|hex)/i;
const MOST_LABELS = 20;

function readAvs(source: Source, options: ReadOptions): Reading {
  const scanner = new Scanner(source, { comment: '#' });
  const mesh = new NumberedMesh(source, scanner, options);
  const [regions, lineTags] = [new TagsBuilder(), new TagsBuilder()];
  scanner.nextRecord();
  const nodes = scanner.promise(scanner.integer('the number of nodes'), 'node', 5, MAX_POINTS);
  if (!scanner.more())
    throw scanner.error('this is not five counts: UCD that begins with a number of time steps is not read');
  const cells = scanner.integer('the number of cells');
  scanner.promise(cells, 'cell', 8, MAX_TRIANGLES + MAX_CONSTRAINTS);
  const [nodeData, cellData, modelData] = ['node', 'cell', 'model'].map(
    (owner) => scanner.more() && scanner.integer(`the amount of ${owner} data`) > 0,
  );
  scanner.endLine();
  for (let k = 0; k < nodes; k++) {
    scanner.record('node', k, nodes);
    mesh.node(mesh.nodeNumber());
    scanner.endLine();
  }
  for (let k = 0; k < cells; k++) {
    scanner.record('cell', k, cells);
    const number = scanner.integer('a cell number');
    const material = scanner.integer('a material', Number.NEGATIVE_INFINITY);
    if (scanner.accept('tri')) {
      mesh.triangle(number);
      regions.push([material]);
    } else if (scanner.accept('line')) {
      mesh.constraint(mesh.nodeNumber(), mesh.nodeNumber());
      lineTags.push([material]);
    } else if (scanner.accept('pt')) mesh.pointElement(mesh.nodeNumber());
    else if (scanner.accept('quad')) {
      mesh.face(number, 4);
      regions.push([material], true);
    } else {
      const solid = SOLIDS.find((type) => scanner.accept(type));
      if (solid === undefined) throw scanner.unexpected('a cell type: tri, quad, line or pt');
      throw scanner.error(`this cell is a solid ("${solid}"), and only triangles in a plane can be judged`);
    }
    scanner.endLine();
  }
  if (scanner.nextRecord()) {
    const surplus = scanner.error('there are more cells than the header promises');
    if (CELL.test(scanner.restOfLine())) throw surplus;
  }
  if (nodeData) mesh.extras.add('the node data');
  if (modelData) mesh.extras.add('the model data');
  return {
    ...mesh.finish(cellData ? cellDataNames(scanner, nodeData ? 2 : 1) : []),
    ...regions.finishRegions(),
    constraintTags: lineTags.finish(),
  };
}

/** Each section of data has one run of labels, such as "head, metres", among lines that begin with numbers. */
function cellDataNames(scanner: Scanner, section: number): string[] {
  const names: string[] = [];
  for (let runs = 0, inRun = false; scanner.nextRecord(); ) {
    const isLabel = !/[-+.\d]/.test(String.fromCharCode(scanner.peek()));
    if (isLabel && !inRun) runs++;
    inRun = isLabel;
    if (runs === section && !isLabel) break;
    if (runs === section) names.push(`the cell array ${quoted(scanner.restOfLine().split(',')[0].trim())}`);
    else scanner.skipLine();
    if (names.length > MOST_LABELS) break;
  }
  return names.length === 0 || names.length > MOST_LABELS ? ['the cell data'] : names;
}

export const avs: Codec = { read: readAvs };
