// Takes a DXF file apart into entities, each a run of groups: a line with a code, and a line with its value.
import { type FlipcertError, inputError } from '../../base/errors.js';
import { END, NEWLINE, Scanner } from '../../bytes/scanner.js';
import { bytesOf, type Source } from '../../bytes/source.js';
import { type Decoder, decodedName, decoderOf } from './names.js';

/** The codes of groups. A corner's y is 10 after its x, its z 20 after, and the next corner 1 after. */
export const X = 10;
export const Y = 20;
export const Z = 30;
export const ELEVATION = 38;
export const FLAGS = 70;
export const INDEX = 71;
const [TYPE, NAME, LAYER, BULGE, SPACE, NORMAL, LAYOUT, COMMENT] = [0, 2, 8, 42, 67, 210, 410, 999];
const VARIABLE = 9;
const LONGEST_NAME = 4096;

/** What a face may have besides its corners, each with the codes that hold it. */
export const TRAITS = ['colours', 'styles', 'XDATA', 'attached objects'] as const;
const TRAIT_CODES = [[62, 420, 430, 440], [6, 48, 60, 347, 370], [1001], [360]];
const TRAIT_OF = new Map(TRAIT_CODES.flatMap((codes, k) => codes.map((code) => [code, k] as const)));

/** The types whose numbers are read. Whatever the others hold cannot stop the reading. */
const MEASURED = new Set(['3DFACE', 'POINT', 'LINE', 'LWPOLYLINE', 'POLYLINE', 'VERTEX', 'BLOCK']);

/** Where the numbers of one entity stand in the file, and how they are spelled. All by code. */
export class Tokens {
  readonly starts: Float64Array = new Float64Array(INDEX + 4);
  /** 0 for a group that is left out. */
  readonly lengths: Uint32Array = new Uint32Array(INDEX + 4);
  private readonly bytes: Uint8Array[] = Array.from(this.starts, () => new Uint8Array(32));

  /** Takes the number that the scanner has just passed. */
  keep(code: number, start: number, { position, bytes, at }: Scanner): void {
    const length = position - start;
    if (length > this.bytes[code].length) this.bytes[code] = new Uint8Array(length);
    const own = this.bytes[code];
    for (let k = 0; k < length; k++) own[k] = bytes[at - length + k];
    this.starts[code] = start;
    this.lengths[code] = length;
  }

  /** `likely` itself if it is that, which saves making a string. */
  text(code: number, likely = ''): string {
    const length = this.lengths[code];
    const own = this.bytes[code];
    let isSame = likely.length === length;
    for (let k = 0; isSame && k < length; k++) isSame = likely.charCodeAt(k) === own[k];
    return isSame ? likely : Reflect.apply(String.fromCharCode, undefined, own.subarray(0, length));
  }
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
  /** For each of TRAITS, a hash of its values, or 0. */
  readonly traits: number[] = TRAITS.map(() => 0);
  /** The header's variables, by name. */
  readonly header: Map<string, string> = new Map();
  codePage: Decoder | undefined;
  /** Only while `keepsTokens` says so of the entity's line. */
  readonly tokens: Tokens = new Tokens();

  private readonly values = new Float64Array(INDEX + 4);
  private readonly scanner: Scanner;
  /** Decoding is slow, and most entities are on the layer of the one before. */
  private lastName = { bytes: new Uint8Array(0), text: '' };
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

  /** In a block, which may never be inserted, a missing coordinate is NaN. */
  corner(k: number): number[] {
    for (let code = X + k; code < Z; code += 10)
      if (!this.has(code) && !this.inBlocks)
        throw this.error(`this ${this.type} lacks a coordinate, of group ${code}`);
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
    if (keeps) this.tokens.lengths.fill(0);
    this.values.fill(Number.NaN);
    this.traits.fill(0);
    this.layer = '0';
    this.name = '';
    this.onPaper = this.bulges = false;
    normal[0] = normal[1] = path.length = 0;
    normal[2] = 1;
    const isInsert = this.type === 'INSERT';
    let variable: string | undefined;
    for (let code = this.code(); code !== TYPE && code !== END; code = this.code()) {
      if (code === LAYER) this.layer = this.readName() || '0';
      else if (code === NAME && this.name === '') this.name = this.readName();
      else if (code === VARIABLE && this.type === 'SECTION') variable = scanner.restOfLine().toUpperCase();
      else if (variable !== undefined && code !== COMMENT) this.readVariable(variable);
      else if (code === SPACE) this.onPaper = Number(scanner.restOfLine()) === 1 || this.onPaper;
      else if (code === LAYOUT) this.onPaper = !/^(model)?$/i.test(scanner.restOfLine()) || this.onPaper;
      else if (isInsert) this.readPlacement(code);
      else {
        if (measured) this.readNumber(code, keeps);
        scanner.skipLine();
      }
    }
    if (path.length % 2 === 1) throw this.error('the last vertex of this LWPOLYLINE has no y');
  }

  private readVariable(variable: string): void {
    const value = this.scanner.restOfLine();
    this.header.set(variable, value);
    if (variable === '$DWGCODEPAGE') this.codePage = decoderOf(value);
  }

  /** Where the value ends in the scanner's window. */
  private valueEnd(): number {
    const { scanner } = this;
    scanner.ensure(LONGEST_NAME);
    const { bytes, at } = scanner;
    let stop = at;
    while (bytes[stop] !== NEWLINE && bytes[stop] !== 0x0d && stop - at < LONGEST_NAME) stop++;
    return stop;
  }

  private readName(): string {
    const { scanner } = this;
    const stop = this.valueEnd();
    const { bytes, at } = scanner;
    let isSame = stop - at === this.lastName.bytes.length;
    for (let k = at; isSame && k < stop; k++) isSame = bytes[k] === this.lastName.bytes[k - at];
    if (!isSame) {
      const own = bytes.slice(at, stop);
      this.lastName = { bytes: own, text: decodedName(own, this.codePage).trim() };
    }
    scanner.skipLine();
    return this.lastName.text;
  }

  /** What is no number is taken as infinite, and is an error only if the block's lines are needed. */
  private readPlacement(code: number): void {
    if (code >= X && (code <= INDEX || isOfNormal(code))) {
      const value = Number(this.scanner.restOfLine());
      if (isOfNormal(code)) this.normal[(code - NORMAL) / 10] = value;
      else this.values[code] = Number.isNaN(value) ? Number.POSITIVE_INFINITY : value;
    } else this.scanner.skipLine();
  }

  private readTrait(code: number): void {
    const trait = TRAIT_OF.get(code);
    if (trait === undefined) return;
    const { scanner, traits } = this;
    scanner.peek();
    const stop = this.valueEnd();
    for (let k = scanner.at; k < stop; k++)
      traits[trait] = Math.imul(traits[trait] ^ scanner.bytes[k], 0x01000193);
  }

  private readNumber(code: number, keeps: boolean): void {
    const { scanner, path } = this;
    const isWhole = code >= FLAGS && code < INDEX + 4;
    const isNormal = isOfNormal(code);
    if (!(isWhole || isNormal || code === BULGE || (code >= X && code <= ELEVATION))) {
      this.readTrait(code);
      return;
    }
    scanner.peek();
    const start = scanner.position;
    const value = isWhole
      ? scanner.integer('a flag or an index', Number.NEGATIVE_INFINITY)
      : scanner.number();
    if (keeps && !isNormal) this.tokens.keep(code, start, scanner);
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

function isOfNormal(code: number): boolean {
  return code >= NORMAL && code <= NORMAL + 20 && code % 10 === 0;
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
