// Takes a DXF file apart into entities, each a run of groups: a line with a code, and a line with its value.
import { type FlipcertError, inputError } from '../../base/errors.js';
import { END, Scanner } from '../../bytes/scanner.js';
import { bytesOf, type Source } from '../../bytes/source.js';

/** The codes of groups. A corner's y is 10 after its x, its z 20 after, and the next corner 1 after. */
export const X = 10;
export const Y = 20;
export const Z = 30;
export const ELEVATION = 38;
export const FLAGS = 70;
export const INDEX = 71;
const [TYPE, NAME, LAYER, BULGE, SPACE, NORMAL, LAYOUT, COMMENT] = [0, 2, 8, 42, 67, 210, 410, 999];

/** The types whose numbers are read. Whatever the others hold cannot stop the reading. */
const MEASURED = new Set(['3DFACE', 'POINT', 'LINE', 'LWPOLYLINE', 'POLYLINE', 'VERTEX', 'BLOCK']);

export interface Token {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A cursor: it shows one entity of the ENTITIES and BLOCKS sections at a time. */
export class Entities {
  type = '';
  line = 0;
  inBlocks = false;
  layer = '0';
  /** Of a section or a block. */
  name = '';
  onPaper = false;
  bulges = false;
  readonly normal: number[] = [0, 0, 1];
  /** The x and y of a LWPOLYLINE's vertices. */
  readonly path: number[] = [];
  /** By code, and only while `keepsTokens` says so of the entity's line. */
  tokens: (Token | undefined)[] = [];

  private readonly values = new Float64Array(INDEX + 4);
  private readonly scanner: Scanner;
  private section: string | undefined;

  constructor(
    source: Source,
    private readonly keepsTokens?: (line: number) => boolean,
  ) {
    requireText(source);
    this.scanner = new Scanner(source);
    let code = this.code();
    for (; code === COMMENT; code = this.code()) this.scanner.skipLine();
    if (code !== TYPE) throw this.scanner.error('a DXF file begins with the lines "0" and "SECTION"');
  }

  error(cause: string): FlipcertError {
    return inputError(`line ${this.line}: ${cause}`);
  }

  has(code: number): boolean {
    return !Number.isNaN(this.values[code]);
  }

  /** A group that is left out is 0. */
  value(code: number): number {
    return this.has(code) ? this.values[code] : 0;
  }

  corner(k: number): number[] {
    for (let code = X + k; code < Z; code += 10)
      if (!this.has(code)) throw this.error(`this ${this.type} lacks a coordinate, of group ${code}`);
    return [this.values[X + k], this.values[Y + k], this.value(Z + k)];
  }

  /** False at the end of the drawing. */
  next(): boolean {
    const { scanner } = this;
    while (scanner.peek() !== END) {
      this.line = scanner.line;
      this.type = scanner.word().toUpperCase();
      scanner.skipLine();
      if (this.type === 'EOF') {
        if (scanner.nextRecord() && scanner.accept('0'))
          throw scanner.error('the drawing goes on after its EOF');
        return false;
      }
      const wanted = this.section === 'ENTITIES' || this.section === 'BLOCKS';
      this.readGroups(wanted && MEASURED.has(this.type));
      if (this.type === 'SECTION') this.section = this.name.toUpperCase();
      else if (this.type === 'ENDSEC') this.section = undefined;
      else if (this.section === undefined) throw this.error('this is outside every SECTION');
      else if (wanted) {
        this.inBlocks = this.section === 'BLOCKS';
        return true;
      }
    }
    if (this.section === undefined) return false;
    throw scanner.error('the file ends in the middle of a section; it may be truncated');
  }

  /** Leaves the scanner at the start of the value. */
  private code(): number {
    if (!this.scanner.nextRecord()) return END;
    const code = this.scanner.integer('a group code');
    this.scanner.endLine();
    return code;
  }

  private readGroups(measured: boolean): void {
    const { scanner, path, normal } = this;
    const keeps = this.keepsTokens?.(this.line) === true;
    if (keeps) this.tokens = [];
    this.values.fill(Number.NaN);
    this.layer = '0';
    this.name = '';
    this.onPaper = this.bulges = false;
    normal[0] = normal[1] = path.length = 0;
    normal[2] = 1;
    for (let code = this.code(); code !== TYPE && code !== END; code = this.code()) {
      if (code === LAYER) this.layer = scanner.restOfLine() || '0';
      else if (code === NAME && this.name === '') this.name = scanner.restOfLine();
      else if (code === SPACE) this.onPaper = Number(scanner.restOfLine()) === 1 || this.onPaper;
      else if (code === LAYOUT) this.onPaper = !/^(model)?$/i.test(scanner.restOfLine()) || this.onPaper;
      else {
        if (measured) this.readNumber(code, keeps);
        scanner.skipLine();
      }
    }
    if (path.length % 2 === 1) throw this.error('the last vertex of this LWPOLYLINE has no y');
  }

  private readNumber(code: number, keeps: boolean): void {
    const { scanner, path } = this;
    const isWhole = code >= FLAGS && code < INDEX + 4;
    const isNormal = code >= NORMAL && code <= NORMAL + 20 && code % 10 === 0;
    if (!(isWhole || isNormal || code === BULGE || (code >= X && code <= ELEVATION))) return;
    scanner.peek();
    const start = scanner.position;
    const value = isWhole
      ? scanner.integer('a flag or an index', Number.NEGATIVE_INFINITY)
      : scanner.number();
    if (keeps) {
      const end = scanner.position;
      const text = String.fromCharCode(...scanner.bytes.subarray(scanner.at - (end - start), scanner.at));
      this.tokens[code] = { start, end, text };
    }
    if (scanner.more()) throw scanner.unexpected('the end of the line');
    if (isNormal) this.normal[(code - NORMAL) / 10] = value;
    else if (code === BULGE) this.bulges ||= value !== 0;
    else if (this.type === 'LWPOLYLINE' && (code === X || code === Y)) {
      if (path.length % 2 !== (code === X ? 0 : 1)) throw scanner.error('x and y do not come in turn here');
      scanner.bounded(path.push(value), 'the numbers of a polyline');
    } else if (this.has(code) && this.values[code] !== value)
      throw scanner.error(`this ${this.type} has two values for group ${code}`);
    else this.values[code] = value;
  }
}

function requireText(source: Source): void {
  const start = String.fromCharCode(...bytesOf(source, 0, 18));
  if (start === 'AutoCAD Binary DXF')
    throw inputError(
      'this is binary DXF: save it as ASCII DXF, from a CAD program or the ODA File Converter',
    );
  if (/^AC10\d\d/.test(start))
    throw inputError("this is DWG: save it as ASCII DXF, or convert it with LibreDWG's dwg2dxf FILE.dwg");
}
