// Medit's text format: keywords, each followed by numbers. References are regions; Edges are constraints.
import { MAX_CONSTRAINTS, MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { counted, quoted } from '../../base/words.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { TagsBuilder } from '../shared/builder.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { NumberedMesh } from '../shared/numbered.js';

const QUOTE = 0x22;
/** Solids, polygons and curved elements. */
const REFUSED =
  /^((tetrahedra|pentahedra|hexahedra|prisms|pyramids|polyhedra|polygons)([pq]\d)?|(triangles|quadrilaterals|edges)[pq]\d|boundarypolygonheaders)$/;
/** What refers to triangles by their numbers. */
const OF_TRIANGLES = /triangle|^subdomainfrommesh$/;
const MOST_KEYWORDS = 20;

function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

class MeditReader {
  private readonly scanner: Scanner;
  private readonly mesh: NumberedMesh;
  private readonly regions = new TagsBuilder();
  private readonly edgeTags = new TagsBuilder();
  private readonly cellData = new Set<string>();
  private quadrilaterals = 0;
  private version = 0;
  private dimension = 0;
  private hasVertices = false;

  constructor(source: Source, options: ReadOptions) {
    this.scanner = new Scanner(source, { comment: '#' });
    this.scanner.flowing = true;
    this.mesh = new NumberedMesh(source, this.scanner, options);
  }

  read(): Reading {
    const { scanner } = this;
    while (scanner.nextRecord() && !scanner.accept('end')) {
      // A number here means that the section before has more than its count says.
      if (!isLetter(scanner.peek())) throw scanner.unexpected('a keyword');
      this.section(scanner.word());
    }
    return {
      ...this.mesh.finish([...this.cellData]),
      ...this.regions.finishRegions(),
      constraintTags: this.edgeTags.finish(),
      precision: this.version === 1 ? 'declared-single' : undefined,
    };
  }

  private section(word: string): void {
    const { scanner, mesh } = this;
    const keyword = word.toLowerCase();
    if (keyword === 'meshversionformatted') this.version = scanner.integer('the version');
    else if (keyword === 'dimension') {
      this.dimension = scanner.integer('the dimension');
      if (this.dimension !== 2 && this.dimension !== 3)
        throw scanner.error(`the dimension is ${this.dimension}, and only 2 and 3 are read`);
    } else if (keyword === 'vertices') this.vertices();
    else if (keyword === 'triangles')
      this.each('triangle', MAX_TRIANGLES, () => {
        mesh.triangle(mesh.triangleCount + 1);
        this.regions.push([this.reference()]);
      });
    else if (keyword === 'edges')
      this.each('edge', MAX_CONSTRAINTS, () => {
        mesh.constraint(mesh.nodeNumber(), mesh.nodeNumber());
        this.edgeTags.push([this.reference()]);
      });
    else if (keyword === 'quadrilaterals' || keyword === 'quadrangles')
      this.each('quadrilateral', MAX_TRIANGLES, () => {
        mesh.face(++this.quadrilaterals, 4);
        this.regions.push([this.reference()], true);
      });
    else if (REFUSED.test(keyword)) {
      const count = scanner.integer('a count');
      if (count > 0)
        throw scanner.error(
          `the file has ${counted(count, 'element')} under ${word}, and only plain triangles can be judged`,
        );
    } else this.passOver(word);
  }

  private each(noun: string, limit: number, item: (index: number) => void): void {
    const count = this.scanner.promise(this.scanner.integer('a count'), noun, 5, limit);
    for (let k = 0; k < count; k++) {
      this.scanner.record(noun, k, count);
      item(k);
    }
  }

  private reference(): number {
    return this.scanner.integer('a reference', Number.NEGATIVE_INFINITY);
  }

  private vertices(): void {
    if (this.dimension === 0) throw this.scanner.error('Dimension must come before Vertices');
    if (this.hasVertices) throw this.scanner.error('the file has Vertices twice');
    this.hasVertices = true;
    this.each('node', MAX_POINTS, (k) => {
      this.mesh.node(k + 1, this.dimension);
      if (this.reference() !== 0) this.mesh.extras.add('the references of the vertices');
    });
  }

  /** Goes to the next keyword, past numbers and quoted text, so that a section's layout need not be known. */
  private passOver(word: string): void {
    const { scanner, mesh, cellData } = this;
    const keyword = word.toLowerCase();
    const list = OF_TRIANGLES.test(keyword) ? cellData : mesh.extras;
    list.add(list.size < MOST_KEYWORDS ? `the section ${quoted(word)}` : 'other sections');
    if (keyword === 'comments') {
      const count = scanner.integer('a count');
      for (let k = 0; k < count && scanner.nextRecord(); k++) scanner.skipLine();
      return;
    }
    while (scanner.nextRecord()) {
      const byte = scanner.peek();
      if (byte === QUOTE) scanner.skipLine();
      else if (!isLetter(byte)) scanner.word();
      else if (!scanner.accept('nan') && !scanner.accept('inf')) return;
    }
  }
}

export const medit: Codec = { read: (source, options) => new MeditReader(source, options).read() };
