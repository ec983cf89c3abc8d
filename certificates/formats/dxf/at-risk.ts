// Says which edges that a repair takes away lie on drawn lines that are not constraints.
import type { AtRisk } from '../../base/mesh.js';
import { turned } from '../../base/planes.js';
import { note, option, phrase, warning } from '../../base/remarks.js';
import { counted, firstFew, place, quoted } from '../../base/words.js';
import { PointTree } from '../../engine/shared/point-tree.js';
import type { MeshData, ReadOptions } from '../shared/mesh-file.js';
import { placedSegments } from './blocks.js';
import type { Drawing, Layer } from './drawing.js';
import { fitted, TOO_MANY } from './lines.js';

/** As for the matching of breaklines, so that what is found here can be kept. */
const TOLERANCE = 1e-6;

/** `loose` are the layers whose lines do not bind `mesh`. */
export function atRisk(
  drawing: Drawing,
  loose: readonly Layer[],
  mesh: MeshData,
  options: ReadOptions,
): AtRisk {
  return (edges, fate) => {
    const keys = new Set(loose.map(({ key }) => key));
    const placed = placedSegments(drawing, (key) => keys.has(key));
    const say = fate === 'removed' ? warning : note;
    const unsearched = `${TOO_MANY}, so their lines were not compared with the ${fate} edges`;
    const remarks = placed === undefined ? [say('unsearched-blocks')`${unsearched}`] : [];
    const listsOf = ({ key }: Layer): Float64Array[] =>
      [drawing.layers.get(key)?.segments, placed?.get(key)].flatMap((list) => (list ? [list.view()] : []));
    const search = searchOf(edges);
    const found = new Set<number>();
    const layers = loose.filter((layer) => {
      const under = listsOf(layer).flatMap((list) => search(asJudged(list, options)));
      for (const edge of under) found.add(edge);
      return under.length > 0;
    });
    if (layers.length === 0) return remarks;

    const names = layers.map(({ name }) => name);
    const [first] = found;
    const ends = [0, 2].map((k) => place([edges[4 * first + k], edges[4 * first + k + 1]]));
    const what =
      fate === 'removed'
        ? `the repair takes away ${counted(found.size, 'edge that lies', 'edges that lie')}`
        : counted(found.size, 'illegal edge lies', 'illegal edges lie');
    const where = `on lines of ${names.length > 1 ? 'layers' : 'layer'} ${firstFew(names, quoted)}, ${found.size > 1 ? 'the first ' : ''}from ${ends[0]} to ${ends[1]}`;
    const strays = (options.plane ?? 'xy') === 'xy' ? fitted(mesh, layers.flatMap(listsOf)).unmatched : 0;
    const proviso =
      strays > 0
        ? `; but first move to another layer the ${counted(strays, 'line there that does', 'lines there that do')} not run wholly along edges`
        : '';
    const keep = option('breaklines', [...(options.breaklines ?? []), ...names]);
    const words = phrase`${what} ${where}: ${keep} makes those lines constraints${proviso}`;
    return [...remarks, say(`${fate}-on-lines`, { count: found.size, layers: names, strays })`${words}`];
  };
}

/** Two coordinates for each position, as the mesh has them by then. */
function asJudged(positions: Float64Array, { plane = 'xy', float32 }: ReadOptions): ArrayLike<number> {
  const all = float32 ? positions.map(Math.fround) : positions;
  const [coords, z] = [2, 1].map((width) => new Float64Array((width * all.length) / 3));
  for (let p = 0; p < z.length; p++) {
    coords[2 * p] = all[3 * p];
    coords[2 * p + 1] = all[3 * p + 1];
    z[p] = all[3 * p + 2];
  }
  return turned({ coords, z }, plane).coords;
}

/** Finds the edges that some segments run along, at least at their middles. Both have four coordinates each. */
function searchOf(edges: Float64Array): (segments: ArrayLike<number>) => number[] {
  const middles = new Float64Array(edges.length / 2);
  for (let e = 0; e < edges.length / 4; e++)
    for (let axis = 0; axis < 2; axis++)
      middles[2 * e + axis] = edges[4 * e + axis] / 2 + edges[4 * e + 2 + axis] / 2;
  const parallel = byDirection(edges);
  let tree: PointTree | undefined;
  const near = (x: number, y: number, dx: number, dy: number): number[] => {
    tree ??= new PointTree(
      middles,
      new Uint32Array(middles.length / 2).map((_, e) => e),
    );
    const [u, v] = [dx, dy].map((side) => (3 * TOLERANCE * side) / Math.hypot(dx, dy));
    // A thin triangle that holds all that is within the tolerance of the segment.
    const around = Float64Array.of(
      x + 2 * (dx + u),
      y + 2 * (dy + v),
      x - u - v,
      y - v + u,
      x - u + v,
      y - v - u,
    );
    return around.every(Number.isFinite) ? tree.within(around, 0, 1, 2) : [];
  };
  return (segments) => {
    const found: number[] = [];
    for (let k = 0; k < segments.length; k += 4) {
      const x = segments[k];
      const y = segments[k + 1];
      const dx = segments[k + 2] - x;
      const dy = segments[k + 3] - y;
      for (const e of parallel(dx, dy) ?? near(x, y, dx, dy)) {
        const length = Math.sqrt(dx * dx + dy * dy);
        const along = ((middles[2 * e] - x) * dx + (middles[2 * e + 1] - y) * dy) / length;
        if (along < -TOLERANCE || along > length + TOLERANCE) continue;
        if (inLine(segments, k, edges, 4 * e) || inLine(edges, 4 * e, segments, k)) found.push(e);
      }
    }
    return found;
  };
}

/** The edges that may be as parallel to a direction as `inLine` asks; undefined if they are many, as in a grid. */
function byDirection(edges: Float64Array): (dx: number, dy: number) => number[] | undefined {
  const count = edges.length / 4;
  const placeOf = (dx: number, dy: number): number => ((Math.atan(dy / dx) || 0) / Math.PI + 1.5) * count;
  // A linked list of edges for each of `count` equal ranges of angles.
  const [first, following] = [new Int32Array(count).fill(-1), new Int32Array(count)];
  let shortest = Number.POSITIVE_INFINITY;
  for (let e = 0; e < count; e++) {
    const dx = edges[4 * e + 2] - edges[4 * e];
    const dy = edges[4 * e + 3] - edges[4 * e + 1];
    const range = Math.floor(placeOf(dx, dy)) % count;
    following[e] = first[range];
    first[range] = e;
    shortest = Math.min(shortest, Math.max(Math.abs(dx), Math.abs(dy)));
  }
  return (dx, dy) => {
    const least = Math.min(shortest, Math.max(Math.abs(dx), Math.abs(dy)));
    const slack = (Math.min(TOLERANCE / least, 1 / 1000) + 1e-12) * count;
    const middle = placeOf(dx, dy);
    const found: number[] = [];
    for (let range = Math.floor(middle - slack); range <= middle + slack; range++)
      for (let e = first[range % count]; e !== -1; e = following[e]) if (found.push(e) > 64) return undefined;
    return found;
  };
}

/** Whether the segment at `k` of `list` is the longer, and has both ends of the other on its line. */
function inLine(list: ArrayLike<number>, k: number, other: ArrayLike<number>, j: number): boolean {
  const dx = list[k + 2] - list[k];
  const dy = list[k + 3] - list[k + 1];
  const [length, shorter] = [
    Math.hypot(dx, dy),
    Math.hypot(other[j + 2] - other[j], other[j + 3] - other[j + 1]),
  ];
  const off = (i: number): number =>
    Math.abs((other[i] - list[k]) * dy - (other[i + 1] - list[k + 1]) * dx) / length;
  return length >= shorter && Math.max(off(j), off(j + 2)) <= Math.min(TOLERANCE, shorter / 1000);
}
