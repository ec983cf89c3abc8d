// Gmsh's MSH, versions 2.2 and 4.1, as text. Line elements are constraints; physical tags are kept.
import { IndexList, NumberList } from '../../base/lists.js';
import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { MeshBuilder, NumberIndex, notATriangle, TagsBuilder } from '../shared/builder.js';
import type { Reading } from '../shared/mesh-file.js';
import { SeamFinder } from './seams.js';

const [LINE, TRIANGLE, QUADRANGLE, POINT] = [1, 2, 3, 15];
const ANY = Number.NEGATIVE_INFINITY;

export function readGmsh(source: Source): Reading {
  return new GmshReader(new Scanner(source)).read();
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
  private version = 0;

  constructor(private readonly scanner: Scanner) {
    scanner.flowing = true;
  }

  read(): Reading {
    const { scanner, mesh } = this;
    while (scanner.more()) {
      if (scanner.peek() !== 0x24) throw scanner.unexpected('a section, such as $MeshFormat');
      const section = scanner.word().slice(1);
      if (!this.section(section)) {
        mesh.extras.add(`the section $${section}`);
        while (scanner.more() && scanner.peek() !== 0x24) scanner.skipLine();
      }
      scanner.expect(`$End${section}`);
    }
    if (this.surfaces.size > 1) mesh.extras.add('the division into elementary entities');
    return {
      ...mesh.finish(),
      auxiliary: this.auxiliary.view(),
      regions: this.physical[2].finish(this.names[2]),
      constraintTags: this.physical[1].finish(this.names[1]),
      numbering: {
        points: this.nodeTags.view(),
        triangles: this.elementTags[2].view(),
        constraints: this.elementTags[1].view(),
      },
      format: this.version === 2 ? 'msh22' : 'msh',
    };
  }

  /** False for a section that says nothing of the mesh. */
  private section(name: string): boolean {
    if (name === 'MeshFormat') this.format();
    else if (name === 'Comments') return false;
    else if (this.version === 0)
      throw this.scanner.error(
        'this is not an MSH file of version 2.2 or 4.1: it does not begin with $MeshFormat',
      );
    else if (name === 'PhysicalNames') this.physicalNames();
    else if (name === 'Entities' || name === 'PartitionedEntities') this.entityList(name !== 'Entities');
    else if (name === 'Nodes') this.nodeList();
    else if (name === 'ParametricNodes')
      throw this.scanner.error('parametric nodes are not read in version 2.2: save as version 4.1');
    else if (name === 'Elements' && this.version === 2) this.oldElements();
    else if (name === 'Elements')
      this.blocks('element', 2 * MAX_TRIANGLES, (...header) => this.elementBlock(...header));
    else return false;
    return true;
  }

  private format(): void {
    const { scanner } = this;
    const version = scanner.number('the version');
    if (version !== 4.1 && Math.floor(version) !== 2)
      throw scanner.error(`MSH version ${version} is not read: save as version 2.2 or 4.1`);
    if (scanner.integer('the file type') !== 0) throw scanner.error('binary MSH is not read: save as ASCII');
    scanner.integer('the size of a number');
    this.version = Math.floor(version);
  }

  private dimension(): number {
    const dimension = this.scanner.integer('a dimension');
    if (dimension > 3) throw this.scanner.error(`there is no dimension ${dimension}`);
    return dimension;
  }

  private physicalNames(): void {
    for (let left = this.scanner.integer('a count'); left > 0; left--) {
      this.names[this.dimension()].set(
        this.scanner.integer('a tag'),
        this.scanner.restOfLine().replace(/^"|"$/g, ''),
      );
    }
  }

  private tagList(each = 1): number[] {
    const tags: number[] = [];
    for (let left = each * this.scanner.integer('a count'); left > 0; left--)
      tags.push(this.scanner.integer('a tag', ANY));
    return tags;
  }

  private entityList(partitioned: boolean): void {
    const { scanner } = this;
    if (partitioned) {
      this.mesh.extras.add('partitions');
      scanner.integer('the number of partitions');
      this.tagList(2);
    }
    const counts = [0, 1, 2, 3].map(() => scanner.integer('a count'));
    for (const [dimension, count] of counts.entries()) {
      for (let k = 0; k < count; k++) {
        const tag = scanner.integer('a tag');
        if (partitioned) {
          // Where partitions meet, Gmsh adds lines that are no part of the model.
          if (this.dimension() > dimension) this.seams.add(`${dimension} ${tag}`);
          scanner.integer('a tag');
          this.tagList();
        }
        for (let i = 0; i < (dimension === 0 ? 3 : 6); i++) scanner.word();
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
    const { scanner } = this;
    const blocks = scanner.integer('the number of blocks');
    let left = scanner.promise(scanner.integer('a count'), noun, 2, limit);
    for (const what of ['the least tag', 'the greatest tag']) scanner.number(what);
    for (let block = 0; block < blocks; block++) {
      const header = [
        this.dimension(),
        scanner.integer('a tag'),
        scanner.integer('a type'),
        scanner.integer('a count'),
      ] as const;
      left -= header[3];
      if (left < 0) break;
      read(...header);
    }
    if (left !== 0) throw scanner.error(`the blocks do not add up to the number of ${noun}s in the header`);
  }

  private nodeList(): void {
    const { scanner, mesh, nodeTags } = this;
    const point = (): void => mesh.point(scanner.number(), scanner.number(), scanner.number());
    if (this.version === 2) {
      for (let left = scanner.promise(scanner.integer('a count'), 'point', 8, MAX_POINTS); left > 0; left--) {
        nodeTags.push(scanner.integer('a node tag'));
        point();
      }
    } else {
      this.blocks('point', MAX_POINTS, (dimension, _, parametric, count) => {
        for (let k = 0; k < count; k++) nodeTags.push(scanner.integer('a node tag'));
        for (let k = 0; k < count; k++) {
          point();
          for (let i = 0; i < (parametric === 0 ? 0 : dimension); i++) scanner.number('a parameter');
        }
      });
    }
    this.nodes = new NumberIndex(nodeTags.view());
    const repeated = this.nodes.repeated();
    if (repeated !== undefined) throw scanner.error(`two of the nodes above have the tag ${repeated}`);
  }

  /** The nodes of one element. How many there are tells its dimension. */
  private corners(type: number): number[] {
    const { scanner } = this;
    if (type === QUADRANGLE) throw scanner.error(notATriangle(4));
    if (type !== POINT && type !== LINE && type !== TRIANGLE) {
      throw scanner.error(
        `element type ${type} is not a point, a 2-node line or a 3-node triangle, so it cannot be judged`,
      );
    }
    const corners: number[] = [];
    while (corners.length < (type === POINT ? 1 : type + 1)) {
      const tag = scanner.integer('a node tag');
      if (corners[corners.push(this.nodes.find(tag)) - 1] === -1)
        throw scanner.error(`node ${tag} is out of range: no node has that tag`);
    }
    return corners;
  }

  private add(tag: number, corners: number[], entity: number, physical: number[]): void {
    if (corners.length === 1) {
      this.auxiliary.push(corners[0]);
      return;
    }
    if (corners.length === 2) this.mesh.constraint(corners[0], corners[1]);
    else {
      this.mesh.triangle(corners[0], corners[1], corners[2]);
      if (this.surfaces.size < 2) this.surfaces.add(entity);
    }
    this.elementTags[corners.length - 1].push(tag);
    this.physical[corners.length - 1].push(physical);
  }

  private elementBlock(dimension: number, entity: number, type: number, count: number): void {
    const physical = this.entities[dimension].get(entity) ?? [];
    const isSeam = this.seams.has(`${dimension} ${entity}`);
    for (let k = 0; k < count; k++) {
      const [tag, corners] = [this.scanner.integer('an element tag'), this.corners(type)];
      if (!isSeam) this.add(tag, corners, entity, physical);
    }
  }

  private oldElements(): void {
    const { scanner } = this;
    let last: number[] = [];
    const seams = new SeamFinder();
    for (
      let left = scanner.promise(scanner.integer('a count'), 'element', 8, 2 * MAX_TRIANGLES);
      left > 0;
      left--
    ) {
      const [tag, type] = [scanner.integer('an element tag'), scanner.integer('a type')];
      const [physical = 0, entity = 0, , partition = 0] = this.tagList();
      const corners = this.corners(type);
      if (type === LINE && partition === 0) seams.line(corners);
      if (type === TRIANGLE && partition !== 0 && seams.closedBy(corners, partition)) {
        throw scanner.error(
          'a line element lies between this partition and another, and would count as a constraint: save as version 4.1',
        );
      }
      if (type === POINT && physical !== 0) this.mesh.extras.add('physical points');
      // Version 2 lists an element again, straight after itself, for each further physical group that it is in.
      const again =
        type !== POINT &&
        physical !== 0 &&
        last.length === corners.length + 1 &&
        [entity, ...corners].every((value, k) => value === last[k]);
      if (!again || !this.physical[type].extendLast(physical))
        this.add(tag, corners, entity, physical === 0 ? [] : [physical]);
      last = [entity, ...corners];
    }
  }
}
