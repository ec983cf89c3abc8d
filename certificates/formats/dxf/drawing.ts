// Sorts what a drawing's model space holds by layer.
import { inputError } from '../../base/errors.js';
import { NumberList } from '../../base/lists.js';
import { MAX_CONSTRAINTS, MAX_POINTS, MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import type { Source } from '../../bytes/source.js';
import { NotTriangles, outOfRange } from '../shared/builder.js';
import { ELEVATION, Entities, FLAGS, INDEX, Z } from './entities.js';
import { cornersOfFace, indicesOfFace, sameIndex, samePosition, slotsOf } from './faces.js';

const [CLOSED, SPATIAL, POLYGON_MESH, POLYFACE] = [1, 8, 16, 64];
const [CONTROL_POINT, HAS_POSITION, OF_POLYFACE] = [16, 64, 128];
const EXTERNAL = 4;

/** The layers that belong to a surface have its name with these endings. */
export const BREAKLINES = '-BREAKLINES';
export const POINTS = '-POINTS';

/** Names are the same in upper and lower case. Only ASCII is sure to have been decoded rightly. */
export function keyOf(name: string): string {
  return name.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Its lists of positions have x, y and z for each. */
export class Layer {
  readonly points: NumberList = new NumberList();
  /** The vertices of polyfaces and the corners of quadrilaterals. */
  readonly vertices: NumberList = new NumberList();
  readonly segments: NumberList = new NumberList();
  readonly triangles: NumberList = new NumberList();
  /** For each triangle, the line at which its entity begins. */
  readonly lines: NumberList = new NumberList();
  readonly notTriangles: NotTriangles = new NotTriangles();
  /** How many entities of each type give none of the above. */
  readonly others: Map<string, number> = new Map();
  hasFaces = false;
  polylines = 0;
  bulging = 0;
  /** How many 2D polylines lie at elevation 0. */
  grounded = 0;

  constructor(readonly name: string) {}
}

/** A block, or model space. Layers and blocks are given by their keys. */
export interface Space {
  /** For each layer that has faces which are not read, what and where the first are. */
  readonly unread: Map<string, { readonly what: string; readonly line: number }>;
  readonly inserts: { readonly block: string; readonly layer: string; readonly line: number }[];
  external?: boolean;
}

export class Drawing {
  readonly layers: Map<string, Layer> = new Map();
  readonly model: Space = { unread: new Map(), inserts: [] };
  readonly blocks: Map<string, Space> = new Map();
  hasPaper = false;

  private readonly entity: Entities;
  private readonly spelled = new Map<string, Layer>();
  private block: Space | undefined;
  private positions = 0;

  constructor(source: Source) {
    this.entity = new Entities(source);
    while (this.entity.next()) {
      if (this.entity.inBlocks) this.readInBlock();
      else if (this.entity.onPaper) this.passPaper();
      else this.readInModel();
    }
  }

  private passPaper(): void {
    this.hasPaper = true;
    if (this.entity.type === 'POLYLINE') this.eachVertex(() => {});
  }

  private readInBlock(): void {
    const { entity } = this;
    if (entity.type === 'BLOCK') {
      this.block = { unread: new Map(), inserts: [], external: (entity.value(FLAGS) & EXTERNAL) !== 0 };
      this.blocks.set(keyOf(entity.name), this.block);
    } else if (this.block !== undefined) this.noteUnread(this.block);
  }

  private noteUnread({ unread, inserts }: Space): void {
    const { type, line, name } = this.entity;
    const layer = keyOf(this.entity.layer);
    const isMesh = type === 'POLYLINE' && (this.entity.value(FLAGS) & (POLYGON_MESH | POLYFACE)) !== 0;
    if (type === 'INSERT') inserts.push({ block: keyOf(name), layer, line });
    else if ((isMesh || type === 'MESH' || type === '3DFACE') && !unread.has(layer))
      unread.set(layer, { what: isMesh ? 'a polygon mesh' : `a ${type} entity`, line });
  }

  private layer(): Layer {
    const spelling = this.entity.layer;
    let layer = this.spelled.get(spelling);
    if (layer !== undefined) return layer;
    const name = spelling.replace(/\\U\+([\dA-F]{4})/gi, (_, code: string) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    );
    layer = this.layers.get(keyOf(spelling)) ?? new Layer(name);
    this.layers.set(keyOf(spelling), layer);
    this.spelled.set(spelling, layer);
    return layer;
  }

  private add(list: NumberList, position: readonly number[]): void {
    requireWithinLimit(++this.positions, 3 * MAX_TRIANGLES + 2 * MAX_CONSTRAINTS + MAX_POINTS, 'corner');
    for (let axis = 0; axis < 3; axis++) list.push(position[axis]);
  }

  private readInModel(): void {
    const { entity } = this;
    const { type } = entity;
    const layer = this.layer();
    const flags = entity.value(FLAGS);
    if (type === '3DFACE') {
      const corners = cornersOfFace(entity);
      this.addFace(layer, corners, slotsOf(corners, samePosition), entity.line);
    } else if (type === 'POINT') this.add(layer.points, entity.corner(0));
    else if (type === 'LINE') {
      layer.polylines++;
      for (const k of [0, 1]) this.add(layer.segments, entity.corner(k));
    } else if (type === 'LWPOLYLINE') {
      const { path } = entity;
      const [toWorld, elevation] = [axesOf(entity.normal, entity.line), entity.value(ELEVATION)];
      if (elevation === 0) layer.grounded++;
      const positions = Array.from({ length: path.length / 2 }, (_, k) =>
        toWorld(path[2 * k], path[2 * k + 1], elevation),
      );
      this.addPath(layer, positions, flags, entity.bulges);
    } else if (type === 'POLYLINE' && flags & POLYFACE) this.readPolyface(layer);
    else if (type === 'POLYLINE' && !(flags & POLYGON_MESH)) this.readPolyline(layer, flags);
    else if (type === 'VERTEX') throw entity.error('this VERTEX belongs to no POLYLINE');
    else if (type !== 'SEQEND') {
      const kind = type === 'POLYLINE' ? 'polygon mesh' : type;
      layer.others.set(kind, (layer.others.get(kind) ?? 0) + 1);
      this.noteUnread(this.model);
      if (type === 'POLYLINE') this.eachVertex(() => {});
    }
  }

  private addFace(
    layer: Layer,
    corners: number[][],
    slots: readonly number[] | undefined,
    line: number,
  ): void {
    layer.hasFaces = true;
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
    const { line } = entity;
    while (entity.next() && entity.type === 'VERTEX') visit(entity.value(FLAGS));
    if (entity.type !== 'SEQEND') throw inputError(`line ${line}: this POLYLINE has no SEQEND`);
  }

  /** The counts in its header need not be right, and a face may come before its vertices. */
  private readPolyface(layer: Layer): void {
    const { entity } = this;
    const vertices: number[][] = [];
    const faces: { indices: number[]; line: number }[] = [];
    this.eachVertex((flags) => {
      const isFace = !(flags & HAS_POSITION) && (flags & OF_POLYFACE || entity.value(INDEX) !== 0);
      if (isFace) faces.push({ indices: indicesOfFace(entity), line: entity.line });
      else vertices.push(entity.corner(0));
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
      const toWorld = axesOf(normal, line);
      positions = positions.map(([x, y, z]) => toWorld(x, y, heights ? z : elevation));
    }
    this.addPath(layer, positions, flags, bulges);
  }

  private addPath(layer: Layer, positions: number[][], flags: number, bulges: boolean): void {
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

/** A 2D polyline is drawn on axes of its own, which DXF's arbitrary axis rule derives from its extrusion direction. */
function axesOf(normal: readonly number[], line: number): (x: number, y: number, z: number) => number[] {
  const [a, b, c] = normal;
  if (a === 0 && b === 0 && c !== 0) return (x, y, z) => (c > 0 ? [x, y, z] : [0 - x, y, 0 - z]);
  const unit = (vector: readonly number[]): number[] => vector.map((value) => value / Math.hypot(...vector));
  const up = unit(normal);
  const first = unit(
    Math.max(Math.abs(up[0]), Math.abs(up[1])) < 1 / 64 ? [up[2], 0, -up[0]] : [-up[1], up[0], 0],
  );
  const second = [0, 1, 2].map(
    (k) => up[(k + 1) % 3] * first[(k + 2) % 3] - up[(k + 2) % 3] * first[(k + 1) % 3],
  );
  return (x, y, z) => {
    const position = [0, 1, 2].map((k) => x * first[k] + y * second[k] + z * up[k]);
    if (position.every(Number.isFinite)) return position;
    throw inputError(`line ${line}: the extrusion direction of this polyline puts it at no finite place`);
  };
}
