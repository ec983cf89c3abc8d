// The fields and the point and cell data of a legacy VTK file: the names of the cell arrays, and the values of one.
import { NumberList } from '../../base/lists.js';
import { quoted } from '../../base/words.js';
import { decodeText } from '../../bytes/encoding.js';
import { MOST_FIELDS, type Scanner } from '../../bytes/scanner.js';
import type { CellValues } from './cell-arrays.js';
import { acceptBelow, skipMetadata, skipValues, valuesOf } from './values.js';

const COMPONENTS = new Map(
  Object.entries({
    VECTORS: 3,
    NORMALS: 3,
    TENSORS: 9,
    TENSORS6: 6,
    GLOBAL_IDS: 1,
    PEDIGREE_IDS: 1,
    EDGE_FLAGS: 1,
  }),
);
const NORMALS = /normals?(?![a-z])/i;
const GEOMETRY = ['CELLS', 'VERTICES', 'LINES', 'POLYGONS', 'TRIANGLE_STRIPS'];

export interface ArrayHeading {
  readonly keyword: string;
  readonly name: string;
  readonly type: string;
  readonly components: number;
  readonly tuples: number;
}

export class Attributes {
  readonly cellArrays: Set<string> = new Set();
  found?: CellValues;
  protected ofCells = false;
  private keyword = '';
  private tuples = 0;

  constructor(private readonly wanted?: string) {}

  /** From just after the keyword `first` to the end of the file. */
  read(scanner: Scanner, first: string): void {
    for (let keyword = first; keyword !== ''; keyword = scanner.word().toUpperCase()) {
      this.keyword = keyword;
      if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
        this.ofCells = keyword === 'CELL_DATA';
        this.tuples = this.tupleCount(scanner);
      } else if (keyword === 'FIELD') this.field(scanner);
      else if (keyword === 'METADATA') skipMetadata(scanner);
      else if (GEOMETRY.includes(keyword)) throw misplaced(scanner, keyword);
      else this.attribute(scanner, keyword);
    }
  }

  field(scanner: Scanner): void {
    scanner.word();
    for (let arrays = scanner.integer('a count'); arrays > 0; arrays--) {
      const name = scanner.word();
      if (name === 'NULL_ARRAY') continue;
      const [components, tuples] = [scanner.integer('a count'), this.tupleCount(scanner)];
      this.array(scanner, name, scanner.word(), components, tuples);
    }
  }

  protected tupleCount(scanner: Scanner): number {
    return scanner.integer('a count');
  }

  private attribute(scanner: Scanner, keyword: string): void {
    const name = scanner.word();
    const components = COMPONENTS.get(keyword);
    if (components !== undefined) this.array(scanner, name, scanner.word(), components);
    else if (keyword === 'SCALARS') {
      const type = scanner.word();
      scanner.flowing = false;
      const count = scanner.more() && scanner.peek() < 0x41 ? scanner.integer('a count') : 1;
      scanner.flowing = true;
      if (acceptBelow(scanner, 'lookup_table')) scanner.word();
      this.array(scanner, name, type, count);
    } else if (keyword === 'TEXTURE_COORDINATES') {
      const count = scanner.integer('a count');
      this.array(scanner, name, scanner.word(), count);
    } else if (keyword === 'COLOR_SCALARS')
      this.array(scanner, name, 'unsigned_char', scanner.integer('a count'));
    else if (keyword === 'LOOKUP_TABLE') skipValues(scanner, 'unsigned_char', 4 * scanner.integer('a count'));
    else throw scanner.error(`${quoted(keyword)} is not expected here in a VTK file`);
  }

  private array(
    scanner: Scanner,
    spelled: string,
    type: string,
    components: number,
    tuples = this.tuples,
  ): void {
    const name = unescaped(spelled);
    if (this.ofCells) scanner.bounded(this.cellArrays.add(name).size, 'the cell arrays', MOST_FIELDS);
    this.values(scanner, { keyword: this.keyword, name, type, components, tuples });
    if (scanner.accept('metadata')) skipMetadata(scanner, components);
  }

  /** Ends a heading, and passes the values after it. */
  protected values(scanner: Scanner, { name, type, components, tuples }: ArrayHeading): void {
    if (this.ofCells && name === this.wanted && this.found === undefined) {
      if (components === 0 || /string|variant/i.test(type))
        throw scanner.error(`the cell array ${quoted(name)} does not hold numbers, as regions must`);
      scanner.bounded(components, 'the components of a region', MOST_FIELDS);
      const next = valuesOf(scanner, type, () => scanner.number('a region'));
      const values = new NumberList();
      for (let left = components * tuples; left > 0; left--) values.push(next());
      this.found = { values: values.view(), components };
    } else skipValues(scanner, type, components * tuples);
  }
}

/** A name has %20 for a space, and so on. The scanner gives a character for each byte. */
function unescaped(name: string): string {
  const bytes = name.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return decodeText(Uint8Array.from(bytes, (character) => character.charCodeAt(0)));
}

function misplaced(scanner: Scanner, keyword: string): Error {
  return scanner.error(`${keyword} must come before POINT_DATA and CELL_DATA`);
}

/**
 * Passes the rest of a text, however ill-formed, and tells whether it has cell data and normals. The specification
 * puts all geometry before the data, and any here would be lost.
 */
export function skipTextData(scanner: Scanner): { hasCellData: boolean; hasNormals: boolean } {
  let [hasCellData, hasNormals] = [false, false];
  for (; scanner.more(); scanner.skipLine()) {
    if (scanner.peek() < 0x41) continue;
    const keyword = scanner.word().toUpperCase();
    hasCellData ||= keyword === 'CELL_DATA';
    // The attribute, or vectors or an array of a field that are so named.
    hasNormals ||= NORMALS.test(keyword === 'VECTORS' ? scanner.word() : keyword);
    if (!GEOMETRY.includes(keyword)) continue;
    // An array of a field may have such a name, but its type follows the two numbers.
    scanner.flowing = false;
    const isSection = /^\d+ \d+ $/.test(`${scanner.word()} ${scanner.word()} ${scanner.word()}`);
    scanner.flowing = true;
    if (isSection) throw misplaced(scanner, keyword);
  }
  return { hasCellData, hasNormals };
}
