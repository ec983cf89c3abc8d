// Gathers what one <Surface> holds, as the file has it.

import { IndexList, NumberList } from '../../base/lists.js';
import { MAX_CONSTRAINTS, MAX_LISTED, MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import { counted, quoted } from '../../base/words.js';
import type { XmlReader, XmlTag } from '../../bytes/xml.js';
import { INVISIBLE } from '../shared/breaklines.js';
import { MeshBuilder, NotTriangles } from '../shared/builder.js';
import type { Content } from './content.js';
import { Groups, MATERIAL } from './groups.js';
import type { Places } from './places.js';

/** Easting, northing and height, which is NaN if there is none. */
export type Vertex = readonly [x: number, y: number, z: number];

export interface Polyline {
  readonly name?: string;
  readonly position: number;
  /** The numbers of each vertex in turn; or the name of a point in place of its three. */
  readonly items: (number | string)[];
}

const MOST_LINES = 10_000_000;
const EXTRAS = new Map([
  ['Boundary', 'the boundaries'],
  ['Contour', 'the contours'],
  ['Chain', 'the chains'],
  ['PointFile', 'the point files'],
  ['DataPoints', 'the source points'],
  ['Watershed', 'the watersheds'],
  ['Feature', 'the feature codes'],
]);
/** Lines that are no constraints, though the surface's edges may have been made to follow them. */
const FOLLOWED = ['Contour', 'Chain', 'Watershed'];
const KNOWN = ['i', 'n', 'b', ...MATERIAL];

/** The point in an element's text, where the northing comes first; undefined if there is no text. */
export function vertexIn(content: Content, xml: XmlReader): Vertex | undefined {
  const count = content.numbers();
  const { values } = content;
  if (count === 0) return undefined;
  if (count === 2 || count === 3) return [values[1], values[0], count === 3 ? values[2] : Number.NaN];
  const cause = `this point has ${counted(count, 'number')}: expected a northing, an easting and perhaps a height`;
  throw xml.error(cause, content.position);
}

export class Surface {
  /** Only its points are filled. */
  readonly points: MeshBuilder = new MeshBuilder();
  readonly ids: NumberList = new NumberList();
  /** The points that give the name of a <CgPoint> in place of coordinates. */
  readonly references: { point: number; name: string; position: number }[] = [];
  /** Three ids for each face, invisible ones too. */
  readonly corners: NumberList = new NumberList();
  /** The place of each quadrilateral among the faces, and its fourth id. */
  readonly quadrilaterals: IndexList = new IndexList();
  readonly fourths: NumberList = new NumberList();
  readonly flags: IndexList = new IndexList();
  readonly positions: NumberList = new NumberList();
  readonly groups: Groups = new Groups();
  readonly breaklines: Polyline[] = [];
  /** Survey points and contours. */
  readonly sources: Polyline[] = [];
  readonly extras: Set<string> = new Set();
  readonly unheeded: Set<string> = new Set();
  /** Where the first <F> or <P> stands that is outside its collection. */
  stray?: number;
  readonly otherAttributes: Set<string> = new Set();
  readonly notTriangles: NotTriangles = new NotTriangles();
  private line?: Polyline;
  private elevation = Number.NaN;
  private reference?: string;
  private defined = false;
  private items = 0;
  private gridPosition?: number;

  constructor(
    private readonly xml: XmlReader,
    private readonly content: Content,
    private readonly wantsSources: boolean,
    readonly places: Places | undefined,
  ) {}

  /** Tells whether the element's text is wanted. */
  open(tag: XmlTag, parent: string): boolean {
    const { name } = tag;
    if (name === 'F' && parent === 'Faces') this.openFace(tag);
    else if (name === 'P' && parent === 'Pnts') this.openPoint(tag);
    else if (/^(PntList[23]D|PntRefList|RetWallPnt)$/.test(name)) return this.line !== undefined;
    else {
      this.openOther(tag);
      return false;
    }
    return true;
  }

  /** At the end of an element whose text was wanted. */
  take(name: string): void {
    if (name === 'F') this.takeFace();
    else if (name === 'P') this.takePoint();
    else this.takeList(name, this.line as Polyline);
  }

  close(name: string): void {
    if (['Breakline', 'RetWall', 'DataPoints', 'Contour'].includes(name)) this.line = undefined;
    else if (name === 'Faces') this.places?.collectionEnds.push(this.flags.length);
  }

  private openOther(tag: XmlTag): void {
    const { name, start: position } = tag;
    const isBreakline = name === 'Breakline' || name === 'RetWall';
    if (EXTRAS.has(name)) this.extras.add(EXTRAS.get(name) as string);
    if (FOLLOWED.includes(name)) this.unheeded.add(EXTRAS.get(name) as string);
    // The usual kinds run along the outline, which no flip changes.
    if (name === 'Boundary' && !/^(outer|void|island)$/i.test(tag.attribute('bndType') ?? 'outer'))
      this.unheeded.add('the boundaries');
    if (name === 'F' || name === 'P') this.stray ??= position;
    else if (name === 'Faces') this.groups.openCollection(tag);
    else if (isBreakline || (this.wantsSources && (name === 'DataPoints' || name === 'Contour'))) {
      this.line = { name: tag.attribute('name') || tag.attribute('desc'), position, items: [] };
      this.elevation = Number.parseFloat(tag.attribute('elev') ?? '');
      if ((isBreakline ? this.breaklines : this.sources).push(this.line) > MOST_LINES)
        throw this.xml.pastLimit('a surface', MOST_LINES, 'lines');
    } else if (name === 'Definition') {
      const type = tag.attribute('surfType') ?? 'TIN';
      if (this.defined) throw this.xml.error('this surface has a second <Definition>');
      if (!/^(tin|grid)$/i.test(type))
        throw this.xml.error(`the surface is of type ${quoted(type)}, not a TIN`);
      if (/grid/i.test(type)) this.gridPosition = position;
      this.defined = true;
      if (this.places) this.places.area = tag.attributeSpan('area3DSurf');
    }
  }

  /** Refuses a surface whose faces are not those of a TIN, or the quadrilaterals of a grid. */
  requireFaces(): void {
    this.notTriangles.refuse();
    if (this.gridPosition !== undefined && this.quadrilaterals.length === 0)
      throw this.xml.error('this surface is a grid, and only a TIN can be judged', this.gridPosition);
  }

  private whole(tag: XmlTag, name: string, limit: number): number | undefined {
    const text = tag.attribute(name);
    if (text === undefined) return undefined;
    const value = /^\s*\+?\d+\s*$/.test(text) ? Number(text) : Number.NaN;
    if (value <= limit) return value;
    throw this.xml.error(
      `the attribute ${name} is ${quoted(text)}: expected a whole number from 0 to ${limit}`,
    );
  }

  private openPoint(tag: XmlTag): void {
    const id = this.whole(tag, 'id', Number.MAX_SAFE_INTEGER);
    if (id === undefined) throw this.xml.error('this point has no id');
    this.ids.push(id);
    this.reference = tag.attributeCount > 1 ? tag.attribute('pntRef') : undefined;
  }

  private takePoint(): void {
    const { content, points, reference: name } = this;
    const vertex = vertexIn(content, this.xml);
    if (vertex !== undefined) {
      points.point(vertex[0], vertex[1], vertex[2]);
      return;
    }
    if (name === undefined) throw this.xml.error('this point has no coordinates', content.position);
    this.references.push({ point: points.pointCount, name, position: content.position });
    points.point(0, 0, 0);
  }

  private openFace(tag: XmlTag): void {
    if (this.flags.length === MAX_TRIANGLES) requireWithinLimit(MAX_TRIANGLES + 1, MAX_TRIANGLES, 'triangle');
    let flags = 0;
    const hasMore = tag.attributeCount > (tag.attributeSpan('n') ? 1 : 0);
    if (hasMore) {
      const hidden = tag.attribute('i')?.trim() ?? '0';
      if (!/^(0|1|true|false)$/.test(hidden))
        throw this.xml.error(`the attribute i is ${quoted(hidden)}: expected 0 or 1`);
      flags = (this.whole(tag, 'b', 7) ?? 0) | (hidden === '1' || hidden === 'true' ? INVISIBLE : 0);
      for (const name of tag.attributeNames()) if (!KNOWN.includes(name)) this.otherAttributes.add(name);
    }
    this.flags.push(flags);
    this.positions.push(tag.start);
    this.places?.openFace(tag);
    if (!(flags & INVISIBLE)) this.groups.add(hasMore ? tag : undefined);
  }

  private takeFace(): void {
    const { content } = this;
    this.places?.closeFace();
    const count = content.numbers();
    if (count !== 3 && count !== 4) this.notTriangles.add(count, () => this.xml.place(content.position));
    else for (let i = 0; i < 3; i++) this.corners.push(content.values[i]);
    if (count !== 4) return;
    const face = this.flags.length - 1;
    this.quadrilaterals.push(face);
    this.fourths.push(content.values[3]);
    if (!(this.flags.view()[face] & INVISIBLE)) this.groups.lastIsQuadrilateral();
  }

  private takeList(name: string, { items }: Polyline): void {
    const { content, xml } = this;
    const before = items.length;
    // A line may have many lists, and the next adds at most 90 million items.
    if (before > MAX_LISTED / 3)
      throw xml.pastLimit('a line of several lists', MAX_LISTED / 3, 'numbers', content.position);
    if (name === 'PntRefList') for (const word of content.names()) items.push(word);
    else if (name === 'RetWallPnt') {
      const vertex = vertexIn(content, xml);
      if (vertex === undefined) throw xml.error('this point has no coordinates', content.position);
      items.push(...vertex);
    } else {
      const [count, width] = [content.numbers(), name === 'PntList3D' ? 3 : 2];
      if (count % width !== 0)
        throw xml.error(
          `<${name}> has ${counted(count, 'number')}: expected ${width} for each point`,
          content.position,
        );
      const { values } = content;
      for (let k = 0; k < count; k += width)
        items.push(values[k + 1], values[k], width === 3 ? values[k + 2] : this.elevation);
    }
    this.items += items.length - before;
    requireWithinLimit(Math.ceil(this.items / 3), MAX_CONSTRAINTS, 'listed point');
  }
}
