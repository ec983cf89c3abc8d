// One pass over a VTK XML file, which finds its pieces and where each array stands, and decodes none.
import { type FlipcertError, inputError } from '../../base/errors.js';
import { quoted } from '../../base/words.js';
import { toBytes } from '../../bytes/chunks.js';
import { pullText, utf16Of } from '../../bytes/encoding.js';
import { bytesOf, type Source, sourceOf } from '../../bytes/source.js';
import { type Span, XmlReader, type XmlTag } from '../../bytes/xml.js';

export interface Attribute extends Span {
  readonly value: string;
}

export interface Element {
  readonly start: number;
  readonly attributes: ReadonlyMap<string, Attribute>;
}

export interface DataArray extends Element {
  readonly name: string;
  /** The element that it is in, such as Points or CellData. */
  readonly section: string;
  readonly isGlobalIds: boolean;
  /** Its own text, without that of the elements within it. */
  readonly texts: Span[];
}

export interface Piece extends Element {
  readonly arrays: DataArray[];
}

export interface Document {
  readonly root: Element;
  readonly isPolyData: boolean;
  readonly pieces: readonly Piece[];
  /** With those outside the pieces. */
  readonly arrays: readonly DataArray[];
  readonly appended?: { readonly start: number; readonly isRaw: boolean };
  /** The file, with its bytes at the places that spans give. */
  readonly text: Source;
  place(position: number): string;
}

/** Each piece, array, attribute of those and stretch of text is kept as an object. */
const MOST_PARTS = 4_000_000;

export function attributeOf({ attributes }: Element, name: string): string | undefined {
  return attributes.get(name)?.value;
}

export function formatOf(array: DataArray): string {
  return attributeOf(array, 'format')?.toLowerCase() ?? 'ascii';
}

export function errorAt(document: Document, { start }: Element, cause: string): FlipcertError {
  return inputError(`${document.place(start)}: ${cause}`);
}

/** An attribute that is a whole number. With no `otherwise` it must be there. */
export function countOf(document: Document, element: Element, name: string, otherwise?: number): number {
  const value = attributeOf(element, name);
  if (!value && otherwise !== undefined) return otherwise;
  if (value === undefined) throw errorAt(document, element, `this element lacks ${name}`);
  if (/^\+?\d+$/.test(value) && Number.isSafeInteger(Number(value))) return Number(value);
  throw errorAt(document, element, `${name} is ${quoted(value)}, not a whole number`);
}

/** PyVista reads all of VTK's formats, joins the parts of a parallel file, and saves with zlib. */
export function conversion(from: string, to: string): string {
  return `convert it with python3 -c "import pyvista; pyvista.read('in.${from}').save('out.${to}')"`;
}

export function readDocument(source: Source): Document {
  const xml = new XmlReader(source);
  const text = textOf(source);
  const pieces: Piece[] = [];
  const arrays: DataArray[] = [];
  const open: { readonly name: string; readonly array?: DataArray; readonly ids?: string }[] = [];
  let root: Element = { start: 0, attributes: new Map() };
  let appended: Document['appended'];
  let parts = 0;
  const keep = (count: number): void => {
    parts += count;
    if (parts > MOST_PARTS) throw xml.pastLimit('a file', MOST_PARTS, 'pieces, arrays, attributes and texts');
  };
  xml.read({
    open(tag: XmlTag): void {
      const { name } = tag;
      let array: DataArray | undefined;
      if (name === 'Piece' || name.endsWith('Array')) keep(1 + tag.attributeCount);
      if (open.length === 0) {
        requireMesh(xml);
        root = elementOf(tag);
      } else if (name === 'Piece' && open.length === 2) pieces.push({ ...elementOf(tag), arrays: [] });
      else if (name === 'DataArray' || name === 'Array') {
        const { name: section, ids } = open[open.length - 1];
        const own = tag.attribute('Name') ?? '';
        array = { ...elementOf(tag), name: own, section, isGlobalIds: own === ids, texts: [] };
        arrays.push(array);
        if (open.length === 4 && open[2].name === 'Piece') pieces[pieces.length - 1].arrays.push(array);
      } else if (name === 'AppendedData') {
        appended = appendedData(xml, text);
        xml.stop();
      }
      open.push({ name, array, ids: tag.attribute('GlobalIds') });
    },
    text({ start, end }: Span): void {
      const texts = open[open.length - 1].array?.texts;
      const joins = texts?.at(-1)?.end === start;
      if (texts && !joins) keep(1);
      texts?.push({ start: joins ? (texts.pop() as Span).start : start, end });
    },
    close: () => void open.pop(),
  });
  const isPolyData = attributeOf(root, 'type') === 'PolyData';
  return { root, isPolyData, pieces, arrays, appended, text, place: (position) => xml.place(position) };
}

function elementOf(tag: XmlTag): Element {
  const attributes = new Map<string, Attribute>();
  for (const name of tag.attributeNames())
    attributes.set(name, { ...(tag.attributeSpan(name) as Span), value: (tag.attribute(name) ?? '').trim() });
  return { start: tag.start, attributes };
}

function requireMesh(xml: XmlReader): void {
  if (xml.name !== 'VTKFile')
    throw xml.error(`this is XML that begins with ${quoted(xml.name)}, not VTKFile`);
  const type = xml.attribute('type')?.trim() ?? '';
  if (type === 'UnstructuredGrid' || type === 'PolyData') return;
  if (type === 'Collection')
    throw xml.error('this is a ParaView collection (.pvd), which only lists other files: give one of those');
  const part = type === 'PUnstructuredGrid' ? 'vtu' : type === 'PPolyData' ? 'vtp' : undefined;
  throw xml.error(
    part === undefined
      ? `VTK XML of the type ${quoted(type)} is not read, only UnstructuredGrid and PolyData`
      : `this is a parallel VTK file (.p${part}), which only lists other files: ${conversion(`p${part}`, part)}`,
  );
}

/** Offsets count from just after an underscore. */
function appendedData(xml: XmlReader, text: Source): Document['appended'] {
  const encoding = xml.attribute('encoding') ?? '';
  if (encoding !== 'raw' && encoding !== 'base64')
    throw xml.error(`the appended data has the encoding ${quoted(encoding)}, not raw or base64`);
  const ahead = bytesOf(text, xml.end, 4096);
  const first = ahead.findIndex((byte) => byte > 0x20);
  return ahead[first] === 0x5f ? { start: xml.end + first + 1, isRaw: encoding === 'raw' } : undefined;
}

function textOf(source: Source): Source {
  if (utf16Of(source) !== undefined) return sourceOf(toBytes(textChunks(source)), source.name);
  if (bytesOf(source, 0, 3).join() !== '239,187,191') return source;
  return { name: source.name, size: source.size - 3, read: (into, at) => source.read(into, at + 3) };
}

function* textChunks(source: Source): Generator<Uint8Array> {
  const pull = pullText(source);
  const chunk = new Uint8Array(2 ** 16);
  for (let count = pull(chunk); count > 0; count = pull(chunk)) yield chunk.slice(0, count);
}

/** What stands from the first of an array's texts to the last, with blanks for the markup between them. */
export function inlineText({ text }: Document, { texts }: DataArray): { source: Source; start: number } {
  const start = texts[0]?.start ?? 0;
  const size = (texts.at(-1)?.end ?? 0) - start;
  const read = (into: Uint8Array, position: number): number => {
    const from = start + position;
    const count = text.read(into.subarray(0, Math.max(0, size - position)), from);
    const within = (at: number): number => Math.min(count, Math.max(0, at - from));
    for (let k = 1; k < texts.length; k++) into.fill(0x20, within(texts[k - 1].end), within(texts[k].start));
    return count;
  };
  return { source: { name: text.name, size, read }, start };
}
