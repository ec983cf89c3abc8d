// Gmsh's MSH, versions 2.2 and 4.1, as text or binary. Line elements are constraints; physical tags are kept.
import { IndexList, NumberList } from '../../base/lists.js';
import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { utf16Of } from '../../bytes/encoding.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { GMSH, remedyFor } from '../foreign.js';
import { MeshBuilder, NotTriangles, NumberIndex, TagsBuilder } from '../shared/builder.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import { BinaryFields, type Fields, TextFields } from './fields.js';
import { Places } from './original.js';
import { passSection } from './other-sections.js';
import { SeamFinder } from './seams.js';

const [LINE, TRIANGLE, QUADRANGLE, POINT] = [1, 2, 3, 15];
const CORNERS = new Map([
  [POINT, 1],
  [LINE, 2],
  [TRIANGLE, 3],
  [QUADRANGLE, 4],
]);
const ANY = Number.NEGATIVE_INFINITY;

export function readGmsh(source: Source, options: ReadOptions = {}): Reading {
  return new GmshReader(
    source,
    options.keepOriginal ? new Places() : undefined,
    new NotTriangles(options),
  ).read();
}

class GmshReader {
  private readonly mesh = new MeshBuilder();
  private readonly nodeTags = new NumberList();
  private nodes = new NumberIndex([]);
  /** Each of these is indexed by dimension: 1 for lines, 2 for triangles. */
  private readonly elementTags = [0, 1, 2].map(() => new NumberList());
  private readonly physical = [0, 1, 2].map(() => new TagsBuilder());
  private readonly names = [0, 1, 2, 3].map(() => new Map<number, string>());
  private readonly entities = [0, 1, 2, 3].map(() => new Map<number, number[]>());
  private readonly surfaces = new Set<number>();
  private readonly seams = new Set<string>();
  private readonly auxiliary = new IndexList();
  /** Where each corner of the last element starts and ends, if places are kept. */
  private readonly spans: number[] = [];
  private readonly scanner: Scanner;
  private readonly text: Fields;
  private fields: Fields;
  private version = 0;

  constructor(
    private readonly source: Source,
    private readonly places: Places | undefined,
    private readonly notTriangles: NotTriangles,
  ) {
    this.scanner = new Scanner(source);
    this.scanner.flowing = true;
    this.text = new TextFields(this.scanner);
    this.fields = this.text;
  }

  read(): Reading {
    const { scanner, mesh } = this;
    while (scanner.more()) {
      if (scanner.peek() !== 0x24) throw scanner.unexpected('a section, such as $MeshFormat');
      const section = scanner.word().slice(1);
      if (!this.section(section)) {
        mesh.extras.add(`the section $${section}`);
        const name = passSection(scanner, section, this.fields.binary);
        this.places?.section(section, name);
      }
      this.notTriangles.refuse();
      scanner.expect(`$End${section}`);
    }
    if (this.surfaces.size > 1) mesh.extras.add('the division into elementary entities');
    const finished = mesh.finish();
    return {
      ...finished,
      auxiliary: this.auxiliary.view(),
      ...this.physical[2].finishRegions(this.names[2]),
      constraintTags: this.physical[1].finish(this.names[1]),
      numbering: {
        points: this.nodeTags.view(),
        triangles: this.elementTags[2].view(),
        constraints: this.elementTags[1].view(),
      },
      original: this.places?.original(
        this.source,
        this.nodeTags.view(),
        mesh.coords.view(),
        finished.triangles,
        mesh.otherFaces.count > 0,
      ),
      format: this.version === 2 ? 'msh22' : 'msh',
    };
  }

  /** False for a section that says nothing of the mesh. */
  private section(name: string): boolean {
    if (name === 'MeshFormat') this.format();
    else if (name === 'Comments') return false;
    else if (this.version === 0)
      throw name === 'NOD'
        ? this.unread('MSH version 1 is not read')
        : this.scanner.error(
            'this is not an MSH file of version 2.2 or 4.1: it does not begin with $MeshFormat',
          );
    else if (name === 'PhysicalNames') this.physicalNames();
    else if (name === 'Entities' || name === 'PartitionedEntities') this.entityList(name !== 'Entities');
    else if (name === 'Nodes') this.nodeList();
    else if (name === 'ParametricNodes') throw this.unread('parametric nodes are not read in version 2.2');
    else if (name === 'Elements' && this.version === 2) this.oldElements();
    else if (name === 'Elements')
      this.blocks('element', 2 * MAX_TRIANGLES, (...header) => this.elementBlock(...header));
    else return false;
    return true;
  }

  private unread(cause: string): Error {
    return this.scanner.error(`${cause}: ${remedyFor(this.source, GMSH)}`);
  }

  private format(): void {
    const { scanner } = this;
    const version = scanner.number('the version');
    if (version !== 4.1 && Math.floor(version) !== 2) throw this.unread(`MSH version ${version} is not read`);
    const type = scanner.integer('the file type');
    if (type > 1) throw scanner.error(`the file type is ${type}, and not 0 for text or 1 for binary`);
    const size = scanner.integer('the size of a number');
    this.version = Math.floor(version);
    if (type === 0) {
      this.fields = this.text;
      return;
    }
    // The size is that of a coordinate in version 2, and of a count or a tag in version 4.
    if (size !== 8 && (size !== 4 || this.version === 2))
      throw scanner.error(`binary MSH ${version} with numbers of ${size} bytes is not read: save as ASCII`);
    if (utf16Of(this.source) !== undefined)
      throw scanner.error('this binary file has been saved as UTF-16 text, which damages it');
    scanner.inBinary = true;
    this.fields = new BinaryFields(scanner, this.version === 2 ? 4 : size);
  }

  private dimension(fields = this.fields): number {
    const dimension = fields.int('a dimension');
    if (dimension > 3) throw this.scanner.error(`there is no dimension ${dimension}`);
    return dimension;
  }

  private physicalNames(): void {
    for (let left = this.scanner.integer('a count'); left > 0; left--) {
      this.names[this.dimension(this.text)].set(
        this.scanner.integer('a tag'),
        this.scanner.restOfLine().replace(/^"|"$/g, ''),
      );
    }
  }

  private tagList(count = this.fields.size('a count')): number[] {
    const tags: number[] = [];
    this.scanner.bounded(count, 'the tags of a list');
    while (tags.length < count) tags.push(this.fields.int('a tag', ANY));
    return tags;
  }

  private entityList(partitioned: boolean): void {
    const { fields } = this;
    fields.begin();
    if (partitioned) {
      this.mesh.extras.add('partitions');
      fields.size('the number of partitions');
      this.tagList(2 * fields.size('a count'));
    }
    const counts = [0, 1, 2, 3].map(() => fields.size('a count'));
    for (const [dimension, count] of counts.entries()) {
      for (let k = 0; k < count; k++) {
        const tag = fields.int('a tag');
        if (partitioned) {
          // Where partitions meet, Gmsh adds lines that are no part of the model.
          if (this.dimension() > dimension) this.seams.add(`${dimension} ${tag}`);
          fields.int('a tag');
          this.tagList();
        }
        for (let i = 0; i < (dimension === 0 ? 3 : 6); i++) fields.skip('double');
        const physical = this.tagList();
        this.entities[dimension].set(
          tag,
          physical.map(Math.abs).sort((a, b) => a - b),
        );
        if (dimension === 0 && physical.length > 0) this.mesh.extras.add('physical points');
        if (dimension > 0) this.tagList();
      }
    }
  }

  /** The blocks of version 4, each with a dimension, an entity, a type and a count. */
  private blocks(
    noun: string,
    limit: number,
    read: (dimension: number, entity: number, type: number, count: number) => void,
  ): void {
    const { scanner, fields } = this;
    fields.begin();
    const blocks = fields.size('the number of blocks');
    let left = scanner.promise(fields.size('a count'), noun, 2, limit);
    // The least tag and the greatest.
    fields.skip('size');
    fields.skip('size');
    for (let block = 0; block < blocks; block++) {
      const header = [
        this.dimension(),
        fields.int('a tag'),
        fields.int('a type'),
        fields.size('a count'),
      ] as const;
      left -= header[3];
      if (left < 0) break;
      read(...header);
    }
    if (left !== 0) throw scanner.error(`the blocks do not add up to the number of ${noun}s in the header`);
  }

  private nodeList(): void {
    const { scanner, fields, mesh, nodeTags } = this;
    const point = (): void => mesh.point(fields.coordinate(), fields.coordinate(), fields.coordinate());
    if (this.version === 2) {
      const count = scanner.promise(scanner.integer('a count'), 'point', 8, MAX_POINTS);
      fields.begin();
      for (let k = 0; k < count; k++) {
        nodeTags.push(fields.size('a node tag'));
        point();
      }
    } else {
      this.blocks('point', MAX_POINTS, (dimension, _, parametric, count) => {
        for (let k = 0; k < count; k++) nodeTags.push(fields.size('a node tag'));
        for (let k = 0; k < count; k++) {
          point();
          for (let i = 0; i < (parametric === 0 ? 0 : dimension); i++) fields.coordinate('a parameter');
        }
      });
    }
    this.nodes = new NumberIndex(nodeTags.view());
    const repeated = this.nodes.repeated();
    if (repeated !== undefined) throw scanner.error(`two of the nodes above have the tag ${repeated}`);
  }

  /** The nodes of one element. How many there are tells its dimension. */
  private corners(type: number): number[] {
    const { scanner, fields, places, spans } = this;
    const count = CORNERS.get(type);
    if (count === undefined) {
      this.notTriangles.refuse();
      throw scanner.error(
        `element type ${type} is not a point, a 2-node line or a 3-node triangle, so it cannot be judged`,
      );
    }
    const corners: number[] = [];
    while (corners.length < count) {
      if (places) spans[2 * corners.length] = fields.start();
      const tag = fields.size('a node tag');
      if (places) spans[2 * corners.length + 1] = scanner.position;
      if (corners[corners.push(this.nodes.find(tag)) - 1] === -1)
        throw scanner.error(`node ${tag} is out of range: no node has that tag`);
    }
    return corners;
  }

  private add(tag: number, corners: number[], entity: number, physical: number[], partition = 0): void {
    if (corners.length === 4) {
      const place = (): string => `${this.scanner.place()}${this.fields.binary ? `, element ${tag}` : ''}`;
      if (!this.notTriangles.admits(4, place)) return;
      this.mesh.otherFaces.add(corners, tag);
      this.physical[2].push(physical, true);
      if (this.surfaces.size < 2) this.surfaces.add(entity);
      return;
    }
    if (corners.length === 1) {
      this.auxiliary.push(corners[0]);
      return;
    }
    if (corners.length === 2) this.mesh.constraint(corners[0], corners[1]);
    else {
      this.mesh.triangle(corners[0], corners[1], corners[2]);
      this.places?.triangle(this.spans, this.fields, entity, partition);
      if (this.surfaces.size < 2) this.surfaces.add(entity);
    }
    this.elementTags[corners.length - 1].push(tag);
    this.physical[corners.length - 1].push(physical);
  }

  private elementBlock(dimension: number, entity: number, type: number, count: number): void {
    const physical = this.entities[dimension].get(entity) ?? [];
    const isSeam = this.seams.has(`${dimension} ${entity}`);
    for (let k = 0; k < count; k++) {
      const [tag, corners] = [this.fields.size('an element tag'), this.corners(type)];
      if (!isSeam || type === QUADRANGLE) this.add(tag, corners, entity, physical);
    }
  }

  /** Gives the tag, the type and the further tags of each element of version 2 in turn. */
  private oldHeads(count: number): () => [number, number, number[]] {
    const { scanner, fields } = this;
    if (!fields.binary) return () => [fields.size('an element tag'), fields.int('a type'), this.tagList()];
    // In binary, a run of elements shares its type and its number of tags.
    let [type, inRun, tags, left] = [0, 0, 0, count];
    return () => {
      while (inRun === 0) {
        [type, inRun, tags] = [fields.int('a type'), fields.int('a count'), fields.int('a count')];
        left -= inRun;
        if (left < 0) throw scanner.error('the blocks do not add up to the number of elements in the header');
      }
      inRun--;
      return [fields.size('an element tag'), type, this.tagList(tags)];
    };
  }

  private oldElements(): void {
    const { scanner } = this;
    let last: number[] = [];
    let [lastEntity, lastGroup] = [0, 0];
    const seams = new SeamFinder();
    const count = scanner.promise(scanner.integer('a count'), 'element', 8, 2 * MAX_TRIANGLES);
    this.fields.begin();
    const head = this.oldHeads(count);
    for (let k = 0; k < count; k++) {
      const [tag, type, tags] = head();
      const [physical = 0, entity = 0, third = 0, partition = 0] = tags;
      if (tags.length > 4) this.places?.section('GhostElements');
      const corners = this.corners(type);
      if (type === LINE && partition === 0) seams.line(corners);
      if (type === TRIANGLE && partition !== 0 && seams.closedBy(corners, partition)) {
        throw scanner.error(
          'a line element lies between this partition and another, and would count as a constraint: save as version 4.1',
        );
      }
      if (type === POINT && physical !== 0) this.mesh.extras.add('physical points');
      // Version 2 lists an element again, straight after itself, for each further physical group that it is in.
      // A group may hold it the other way round.
      const again =
        type !== POINT &&
        physical !== 0 &&
        physical !== lastGroup &&
        entity === lastEntity &&
        last.length === corners.length &&
        corners.every((p) => last.includes(p)) &&
        last.every((p) => corners.includes(p));
      const isCopy =
        again &&
        (type === QUADRANGLE
          ? this.mesh.otherFaces.count === 0 || this.physical[2].extendLast(physical, true)
          : this.physical[type].extendLast(physical));
      // Before version 2.2, the third tag was the partition itself.
      if (!isCopy)
        this.add(
          tag,
          corners,
          entity,
          physical === 0 ? [] : [physical],
          tags.length === 3 ? third : partition,
        );
      else if (type === TRIANGLE) this.places?.copyOfLast(this.spans, corners);
      if (isCopy) continue;
      last = corners;
      lastEntity = entity;
      lastGroup = physical;
    }
  }
}
