// Reads 2DM, whose lines are cards that may come in any order.
import { inputError } from '../../base/errors.js';
import { quoted } from '../../base/words.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { TagsBuilder } from '../shared/builder.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import { NumberedMesh } from '../shared/numbered.js';
import { growable } from './grow.js';
import { Materials, wholeNumber } from './materials.js';

const ANY = Number.NEGATIVE_INFINITY;
const SECOND_ORDER = ['E6T', 'E8Q', 'E9Q'];
/** Other elements, and cards that have run into their numbers. To pass over one would lose a part of the mesh. */
const GEOMETRY = /^(E\d+[A-Z]|N[DS][-\d,])/;

/** Nodestrings and line elements. */
class Lines {
  readonly tags: TagsBuilder = new TagsBuilder();
  readonly names: Map<number, string> = new Map();
  /** The nodes of the string that has not yet ended, and the line where it began. */
  private nodes: number[] = [];
  private firstLine = 0;
  private strings = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly mesh: NumberedMesh,
  ) {}

  element(nodes: number): void {
    const { scanner, mesh } = this;
    scanner.integer('an element number');
    const chain = Array.from({ length: nodes }, () => mesh.nodeNumber());
    this.add(chain, scanner.more() ? [scanner.integer('a material', ANY)] : []);
  }

  /** One card of a nodestring. After its last node, which is negative, may come a number and a name. */
  card(): void {
    const { scanner } = this;
    if (this.nodes.length === 0) this.firstLine = scanner.line;
    while (scanner.more()) {
      const node = scanner.integer('a node number', ANY);
      scanner.bounded(this.nodes.push(Math.abs(node)), 'the nodes of a nodestring');
      if (node < 0 || Object.is(node, -0)) {
        this.endString();
        return;
      }
    }
    scanner.skipLine();
  }

  private endString(): void {
    const { scanner } = this;
    const line = scanner.line;
    const rest = scanner.restOfLine();
    const [first] = rest.split(/[\s#]/, 1);
    const number = wholeNumber(first);
    const label = (Number.isNaN(number) ? rest : rest.slice(first.length)).trim();
    const name = /^"([^"]*)"/.exec(label)?.[1] ?? label.split('#', 1)[0].trim();
    // Two strings on one card would otherwise be read as one with a name.
    if (!Number.isNaN(number) && /^(\d+\s+)*-\d+(\s|$)/.test(label))
      throw inputError(`line ${line}: more nodes follow the end of this nodestring`);
    this.strings++;
    const tag = Number.isNaN(number) ? this.strings : number;
    if (name !== '') this.names.set(tag, name.replaceAll('"', ''));
    if (this.nodes.length === 1) this.mesh.extras.add('nodestrings of one node');
    this.add(this.nodes, Number.isNaN(number) && name === '' ? [] : [tag], line);
    this.nodes = [];
  }

  private add(chain: readonly number[], tag: readonly number[], line?: number): void {
    for (let k = 1; k < chain.length; k++) {
      this.mesh.constraint(chain[k - 1], chain[k], line);
      this.tags.push(tag);
    }
  }

  requireEnded(): void {
    if (this.nodes.length > 0)
      throw inputError(
        `line ${this.firstLine}: this nodestring does not end with a negative node number; the file may be truncated`,
      );
  }
}

export function read2dm(source: Source, options: ReadOptions): Reading {
  const scanner = new Scanner(source, { comment: '#' });
  const mesh = new NumberedMesh(source, scanner, options);
  const materials = new Materials();
  const lines = new Lines(scanner, mesh);
  const cellData = new Set<string>();
  const onNodes = new Set<string>();
  while (scanner.nextRecord()) {
    if (scanner.accept('ns')) {
      lines.card();
      continue;
    }
    if (scanner.accept('e3t')) {
      mesh.triangle(scanner.integer('an element number'));
      materials.read(scanner);
    } else if (scanner.accept('nd')) {
      mesh.node(mesh.nodeNumber());
      if (scanner.more()) mesh.extras.add('the extra columns of the nodes');
    } else if (scanner.accept('e4q')) {
      mesh.face(scanner.integer('an element number'), 4);
      materials.read(scanner, true);
    } else if (scanner.accept('e2l')) lines.element(2);
    else if (scanner.accept('e3l')) lines.element(3);
    else if (scanner.accept('num_materials_per_elem'))
      materials.declared = scanner.integer('the number of materials');
    else {
      const word = scanner.word();
      const card = word.toUpperCase();
      const target = card === 'BC_VAL' && /^"?([EN])\b/.exec(scanner.word().toUpperCase())?.[1];
      if (SECOND_ORDER.includes(card))
        throw scanner.error(
          `${card} is a second-order element: only triangles (E3T) and quadrilaterals (E4Q) are read`,
        );
      else if (GEOMETRY.test(card))
        throw scanner.error(`${quoted(word)} is not a 2DM card that a triangle mesh has`);
      // Conditions that name an element by its number, in the older form and the newer.
      else if (card === 'BCE' || card === 'BCE_VAL') cellData.add(`the ${card} cards`);
      else if (target === 'E') cellData.add('the BC_VAL cards of elements');
      else if (card !== 'MESH2D') mesh.extras.add('the other cards');
      if (card === 'BCN' || card === 'BCN_VAL') onNodes.add(`the ${card} cards`);
      if (target === 'N') onNodes.add('the BC_VAL cards of nodes');
    }
    scanner.skipLine();
  }
  lines.requireEnded();
  const conditions = [...onNodes, ...cellData];
  if (materials.hasData) cellData.add('the extra columns of the elements');
  return {
    ...growable(source, mesh.finish([...cellData]), conditions),
    ...materials.tags(),
    constraintTags: lines.tags.finish(lines.names),
  };
}
