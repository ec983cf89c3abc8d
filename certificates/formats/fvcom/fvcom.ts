// FVCOM's grid: two counts, the cells, and then the nodes. Before version 3 it had no counts.
import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { atNumber, NumberedMesh, withDepths } from '../shared/numbered.js';

function countsOf(scanner: Scanner): { nodes?: number; cells?: number } {
  const counts: { nodes?: number; cells?: number } = {};
  for (; scanner.nextRecord() && !atNumber(scanner); scanner.skipLine()) {
    const noun = scanner.accept('node') ? 'nodes' : scanner.accept('cell') ? 'cells' : undefined;
    if (noun && scanner.accept('number')) counts[noun] = scanner.integer(`the number of ${noun}`);
  }
  return counts;
}

function readFvcom(source: Source, options: ReadOptions): Reading {
  const scanner = new Scanner(source, { comment: '!#', blanks: ',=' });
  const mesh = new NumberedMesh(source, scanner, options);
  const { nodes, cells } = countsOf(scanner);
  // FVCOM ignores what follows the corners. Most files have a constant there, or the cell's number again.
  let first: string | undefined;
  let [varies, repeatsNumber] = [false, true];
  const cell = (number: number): void => {
    mesh.triangle(number);
    const word = scanner.word();
    first ??= word;
    varies ||= word !== first;
    repeatsNumber &&= Number(word) === number;
  };
  if (nodes !== undefined && cells !== undefined) {
    mesh.records('cell', cells, MAX_TRIANGLES, () => cell(scanner.integer('a cell number')));
    mesh.records('node', nodes, MAX_POINTS, (k) => {
      const label = mesh.nodeNumber();
      if (k === 0 && label !== 1) throw scanner.error('node 1 should be here, by the count of the cells');
      mesh.nodeInPlace(k + 1, label);
    });
    if (scanner.nextRecord() && scanner.accept(String(nodes + 1)))
      throw scanner.error('there are more nodes than the header promises');
    if (scanner.nextRecord()) mesh.extras.add('what follows the nodes');
  } else
    for (let node = 0; scanner.nextRecord(); scanner.skipLine()) {
      const label = scanner.integer('the number of a cell or a node');
      if (node > 0 || (label === 1 && mesh.triangleCount > 0)) mesh.nodeInPlace(++node, label);
      else cell(label);
    }
  return withDepths(mesh.finish(varies && !repeatsNumber ? ['the extra columns of the cells'] : []));
}

export const fvcom: Codec = { read: readFvcom };
