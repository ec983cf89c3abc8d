// Where the parts of a surface stand that a repair may change, so that it need not parse the file again.
import { IndexList, NumberList } from '../../base/lists.js';
import { type Pull, pullText } from '../../bytes/encoding.js';
import type { Source } from '../../bytes/source.js';
import { narrowed, type Span, type XmlTag } from '../../bytes/xml.js';

/** A span for each face, or none. It takes no room until some face has one. */
class Spans {
  private readonly starts = new NumberList();
  private readonly lengths = new IndexList();

  get isEmpty(): boolean {
    return this.starts.length === 0;
  }

  /** The faces come in order. */
  set(face: number, span?: Span): void {
    while (span !== undefined && this.starts.length <= face) {
      this.starts.push(this.starts.length === face ? span.start : 0);
      this.lengths.push(span.end - span.start);
    }
  }

  at(face: number): Span | undefined {
    const start = face < this.starts.length ? this.starts.at(face) : 0;
    return start === 0 ? undefined : { start, end: start + this.lengths.at(face) };
  }
}

export class Places {
  /** The values of these attributes. */
  readonly n: Spans = new Spans();
  readonly b: Spans = new Spans();
  area?: Span;
  /** The first piece of each face's text. */
  readonly texts: Spans = new Spans();
  /** The other pieces, where a comment or CDATA breaks it. */
  readonly morePieces: Map<number, Span[]> = new Map();
  /** For each face, how far before its text its opening tag ends. */
  readonly gaps: IndexList = new IndexList();
  /** How many faces come before the end of each <Faces>. */
  readonly collectionEnds: IndexList = new IndexList();
  private tagEnd = 0;
  private pieces: { start: number; end: number }[] | undefined;

  openFace(tag: XmlTag): void {
    if (tag.attributeCount > 0) {
      this.n.set(this.gaps.length, tag.attributeSpan('n'));
      this.b.set(this.gaps.length, tag.attributeSpan('b'));
    }
    this.tagEnd = tag.end;
    this.pieces = [];
  }

  addText({ start, end }: Span): void {
    const last = this.pieces?.at(-1);
    if (last?.end === start) last.end = end;
    else this.pieces?.push({ start, end });
  }

  closeFace(): void {
    const { pieces = [], gaps } = this;
    this.texts.set(gaps.length, pieces[0]);
    if (pieces.length > 1) this.morePieces.set(gaps.length, pieces.slice(1));
    gaps.push(pieces.length > 0 ? pieces[0].start - this.tagEnd : 0);
    this.pieces = undefined;
  }
}

/** Reads spans of a file, which must come in order. */
export class SpanReader {
  private readonly pull: Pull;
  private readonly bytes = new Uint8Array(2 ** 16);
  private window = '';
  private passed = 0;

  constructor(source: Source) {
    this.pull = pullText(source);
  }

  /** Of references only those by number are replaced, since no other stands for a digit or a blank. */
  text({ start, end }: Span): string {
    let text = this.window.slice(start - this.passed, end - this.passed);
    for (let count = 1; count > 0 && this.passed + this.window.length < end; ) {
      this.passed += this.window.length;
      count = this.pull(this.bytes);
      this.window = narrowed(this.bytes.subarray(0, count));
      text += this.window.slice(Math.max(start - this.passed, 0), end - this.passed);
    }
    if (!text.includes('&')) return text;
    return text.replace(/&#(\d+|x[\da-fA-F]+);/g, (_, code) =>
      String.fromCharCode(Math.min(Number(`0${code}`), 0xffff)),
    );
  }
}
