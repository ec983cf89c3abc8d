// Sorts what a drawing's model space and blocks hold by layer.
import { inputError } from '../../base/errors.js';
import { NumberList } from '../../base/lists.js';
import { MAX_CONSTRAINTS, MAX_POINTS, MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import type { Units } from '../../base/option-table.js';
import type { Source } from '../../bytes/source.js';
import { NotTriangles, outOfRange } from '../shared/builder.js';
import { type Shown, shownBlocks } from './blocks.js';
import { ELEVATION, Entities, FLAGS, INDEX, TRAITS, X, Y, Z } from './entities.js';
import { cornersOfFace, indicesOfFace, sameIndex, samePosition, slotsOf } from './faces.js';
import { keyOf, unescaped } from './names.js';
import { axesOf, IN_PLACE, type Placement, placementOf } from './placement.js';

const [CLOSED, SPATIAL, POLYGON_MESH, POLYFACE] = [1, 8, 16, 64];
const [CONTROL_POINT, HAS_POSITION, OF_POLYFACE] = [16, 64, 128];
const EXTERNAL = 4;

/** The layers that belong to a surface have its name with these endings. */
export const BREAKLINES = '-BREAKLINES';
export const POINTS = '-POINTS';

/** The values of $INSUNITS. */
export const INSUNITS: Record<Units, number> = { m: 6, ft: 2, 'us-ft': 21 };
const OTHER_UNITS: Record<number, string> = {
  1: 'inch',
  3: 'mile',
  4: 'millimeter',
  5: 'centimeter',
  7: 'kilometer',
};

/** Its lists of positions have x, y and z for each. */
export class Layer {
  readonly points: NumberList = new NumberList();
  /** The vertices of polyfaces, and the corners of faces that are not read as such. */
  readonly vertices: NumberList = new NumberList();
  readonly segments: NumberList = new NumberList();
  readonly triangles: NumberList = new NumberList();
  /** For each triangle, the line at which its entity begins. */
  readonly lines: NumberList = new NumberList();
  readonly quadrilaterals: NumberList = new NumberList();
  /** For each quadrilateral, how many triangles come before it. */
  readonly trianglesBefore: NumberList = new NumberList();
  readonly notTriangles: NotTriangles = new NotTriangles();
  /** How many entities of each type give none of the above. */
  readonly others: Map<string, number> = new Map();
  /** What and where the first faces are that are not read. */
  unread?: { readonly what: string; readonly line: number };
  /** What its faces have that belongs to each alone, and so does not hold after a flip. */
  readonly faceData: Set<string> = new Set();
  private firstTraits?: readonly number[];
  hasFaces = false;
  polylines = 0;
  bulging = 0;
  /** How many 2D polylines lie at elevation 0. */
  grounded = 0;

  constructor(
    readonly name: string,
    readonly key: string,
  ) {}

  addOther(type: string): void {
    this.others.set(type, (this.others.get(type) ?? 0) + 1);
  }

  /** A look that all faces share still holds after a flip. Of a program's own data that cannot be known. */
  addTraits(traits: readonly number[]): void {
    this.firstTraits ??= traits.map((hash, k) => (['colours', 'styles'].includes(TRAITS[k]) ? hash : 0));
    for (let k = 0; k < traits.length; k++)
      if (traits[k] !== this.firstTraits[k]) this.faceData.add(TRAITS[k]);
  }
}

export interface Insert {
  /** Its key. */
  readonly block: string;
  readonly layer: Layer;
  readonly line: number;
  readonly placement: Placement;
}

/** A block, or model space. */
export class Space {
  /** By key. */
  readonly layers: Map<string, Layer> = new Map();
  /** The same, by each spelling of their names. */
  readonly spelled: Map<string, Layer> = new Map();
  readonly inserts: Insert[] = [];

  constructor(
    readonly name = '',
    readonly base: readonly number[] = [0, 0, 0],
    readonly external = false,
  ) {}
}

export class Drawing {
  readonly model: Space = new Space();
  readonly layers: Map<string, Layer> = this.model.layers;
  readonly blocks: Map<string, Space> = new Map();
  readonly shown: readonly Shown[];
  /** The first INSERT of another drawing. */
  readonly external?: Insert;
  readonly units?: Units;
  readonly otherUnit?: string;
  hasPaper = false;

  private readonly entity: Entities;
  private block = new Space();
  private positions = 0;

  constructor(
    source: Source,
    private readonly readsQuadrilaterals: boolean,
  ) {
    const entity = new Entities(source);
    this.entity = entity;
    while (entity.next()) {
      if (entity.inBlocks) this.readInBlock();
      else if (entity.onPaper) this.passPaper();
      else this.readInModel();
    }
    ({ shown: this.shown, external: this.external } = shownBlocks(this));
    const declared = Number(entity.header.get('$INSUNITS'));
    this.units = (Object.keys(INSUNITS) as Units[]).find((unit) => INSUNITS[unit] === declared);
    if (declared && !this.units) this.otherUnit = OTHER_UNITS[declared] ?? `number ${declared} of $INSUNITS`;
  }

  /** A layer of model space, and what blocks show on it. */
  contentOf({ key }: Layer): Layer[] {
    const inBlocks = this.shown.filter(({ on }) => on.key === key).map(({ content }) => content);
    return [this.layers.get(key) ?? [], inBlocks].flat();
  }

  private passPaper(): void {
    this.hasPaper = true;
    if (this.entity.type === 'POLYLINE') this.eachVertex(() => {});
  }

  private readInBlock(): void {
    const { entity } = this;
    while (entity.type === 'POLYLINE' && entity.inBlocks) {
      // One that lacks its SEQEND stops at the next entity.
      const { line } = entity;
      this.readShape(this.block, this.layer(this.block));
      if (entity.line === line) return;
    }
    if (entity.type === 'BLOCK') {
      const [name, base] = [unescaped(entity.name), [X, Y, Z].map((code) => entity.value(code))];
      const block = this.keyOf(name);
      this.block = new Space(name, base, (entity.value(FLAGS) & EXTERNAL) !== 0);
      this.blocks.set(block, this.block);
      // Some programs put entities of model space in the block of that name, which needs no INSERT.
      if (/^[*$]MODEL_SPACE$/.test(block))
        this.model.inserts.push({
          block,
          layer: new Layer('0', '0'),
          line: entity.line,
          placement: IN_PLACE,
        });
    } else if (entity.type !== 'ENDBLK' && entity.type !== 'VERTEX')
      this.readShape(this.block, this.layer(this.block));
  }

  /** Without a code page, only ASCII is sure to have been decoded rightly. */
  private keyOf(name: string): string {
    return keyOf(name, this.entity.codePage === undefined ? /[a-z]/g : undefined);
  }

  private layer({ layers, spelled }: Space): Layer {
    const spelling = this.entity.layer;
    let layer = spelled.get(spelling);
    if (layer !== undefined) return layer;
    const name = unescaped(spelling);
    const key = this.keyOf(name);
    layer = layers.get(key) ?? new Layer(name, key);
    layers.set(key, layer);
    spelled.set(spelling, layer);
    return layer;
  }

  private add(list: NumberList, position: readonly number[]): void {
    requireWithinLimit(++this.positions, 3 * MAX_TRIANGLES + 2 * MAX_CONSTRAINTS + MAX_POINTS, 'corner');
    for (let axis = 0; axis < 3; axis++) list.push(position[axis]);
  }

  private readInModel(): void {
    const { entity } = this;
    const { type } = entity;
    const layer = this.layer(this.model);
    if (type === '3DFACE') {
      const corners = cornersOfFace(entity);
      layer.addTraits(entity.traits);
      this.addFace(layer, corners, slotsOf(corners, samePosition), entity.line);
    } else if (type === 'POLYLINE' && entity.value(FLAGS) & POLYFACE) this.readPolyface(layer);
    else if (type === 'VERTEX') throw entity.error('this VERTEX belongs to no POLYLINE');
    else this.readShape(this.model, layer);
  }

  /** All but the faces that are read. */
  private readShape(space: Space, layer: Layer): void {
    const { entity } = this;
    const { type, line } = entity;
    const flags = entity.value(FLAGS);
    if (type === 'POINT') this.add(layer.points, entity.corner(0));
    else if (type === 'LINE') {
      layer.polylines++;
      for (const k of [0, 1]) this.add(layer.segments, entity.corner(k));
    } else if (type === 'LWPOLYLINE') {
      const { path } = entity;
      const [toWorld, elevation] = [axesOf(entity.normal), entity.value(ELEVATION)];
      if (elevation === 0) layer.grounded++;
      const positions = Array.from({ length: path.length / 2 }, (_, k) =>
        toWorld(path[2 * k], path[2 * k + 1], elevation),
      );
      this.addPath(layer, positions, flags, entity.bulges, line);
    } else if (type === 'POLYLINE' && !(flags & (POLYGON_MESH | POLYFACE))) this.readPolyline(layer, flags);
    else if (type !== 'SEQEND') {
      const isMesh = type === 'POLYLINE';
      layer.addOther(isMesh ? 'polygon mesh' : type);
      if (isMesh || type === 'MESH' || type === '3DFACE')
        layer.unread ??= { what: isMesh ? 'a polygon mesh' : `a ${type} entity`, line };
      if (isMesh) this.eachVertex(() => {});
      if (type === 'INSERT') {
        const block = this.keyOf(unescaped(entity.name));
        space.inserts.push({ block, layer, line, placement: placementOf(entity) });
      }
    }
  }

  private addFace(
    layer: Layer,
    corners: number[][],
    slots: readonly number[] | undefined,
    line: number,
  ): void {
    layer.hasFaces = true;
    if (slots === undefined && corners.length === 4 && this.readsQuadrilaterals) {
      for (const corner of corners) this.add(layer.quadrilaterals, corner);
      layer.trianglesBefore.push(layer.lines.length);
      return;
    }
    if (slots === undefined) {
      layer.notTriangles.add(corners.length, () => `line ${line}`);
      for (const corner of corners) this.add(layer.vertices, corner);
      return;
    }
    for (let i = 0; i < 3; i++) this.add(layer.triangles, corners[slots.indexOf(i)]);
    layer.lines.push(line);
  }

  private eachVertex(visit: (flags: number) => void): void {
    const { entity } = this;
    const { line, inBlocks } = entity;
    while (entity.next() && entity.type === 'VERTEX') visit(entity.value(FLAGS));
    if (entity.type !== 'SEQEND' && !inBlocks) throw inputError(`line ${line}: this POLYLINE has no SEQEND`);
  }

  /** The counts in its header need not be right, and a face may come before its vertices. */
  private readPolyface(layer: Layer): void {
    const { entity } = this;
    const vertices: number[][] = [];
    const faces: { indices: number[]; line: number }[] = [];
    let ownLayer: string | undefined;
    this.eachVertex((flags) => {
      const isFace = !(flags & HAS_POSITION) && (flags & OF_POLYFACE || entity.value(INDEX) !== 0);
      if (isFace) {
        faces.push({ indices: indicesOfFace(entity), line: entity.line });
        layer.addTraits(entity.traits);
        ownLayer ??= entity.layer;
        if (entity.layer !== ownLayer) layer.faceData.add('layers');
      } else vertices.push(entity.corner(0));
    });
    for (const vertex of vertices) this.add(layer.vertices, vertex);
    for (const { indices, line } of faces) {
      const corners = indices.map(Math.abs).map((index) => {
        if (index <= vertices.length) return vertices[index - 1];
        throw inputError(`line ${line}: ${outOfRange(index, vertices.length, 1)}`);
      });
      this.addFace(layer, corners, slotsOf(indices, sameIndex), line);
    }
  }

  private readPolyline(layer: Layer, flags: number): void {
    const { entity } = this;
    const normal = [...entity.normal];
    const { line } = entity;
    const elevation = entity.value(Z) || entity.value(ELEVATION);
    let positions: number[][] = [];
    let bulges = false;
    this.eachVertex((own) => {
      if (own & CONTROL_POINT) return;
      positions.push(entity.corner(0));
      bulges ||= entity.bulges;
    });
    // Some writers give the heights of a 2D polyline only at its vertices.
    const heights = elevation === 0 && positions.some(([, , z]) => z !== 0);
    if (!(flags & SPATIAL)) {
      if (elevation === 0 && !heights) layer.grounded++;
      const toWorld = axesOf(normal);
      positions = positions.map(([x, y, z]) => toWorld(x, y, heights ? z : elevation));
    }
    this.addPath(layer, positions, flags, bulges, line);
  }

  private addPath(layer: Layer, positions: number[][], flags: number, bulges: boolean, line: number): void {
    if (!this.entity.inBlocks && !positions.every((position) => position.every(Number.isFinite)))
      throw inputError(`line ${line}: the extrusion direction of this polyline puts it at no finite place`);
    layer.polylines++;
    if (bulges) layer.bulging++;
    if (positions.length === 0) return;
    const before = layer.segments.length;
    if (flags & CLOSED && positions.length > 2) positions.push(positions[0]);
    for (let k = 1; k < positions.length; k++) {
      if (samePosition(positions[k - 1], positions[k])) continue;
      this.add(layer.segments, positions[k - 1]);
      this.add(layer.segments, positions[k]);
    }
    if (layer.segments.length === before) this.add(layer.points, positions[0]);
  }
}
