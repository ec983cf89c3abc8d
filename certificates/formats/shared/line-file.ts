// Gives a file's points or mesh the constraints of another file, which has them as lines by coordinates.
import { FlipcertError, inFile, inputError } from '../../base/errors.js';
import { cornersOfFace } from '../../base/faces.js';
import { joined, MAX_CONSTRAINTS, MAX_POINTS, pointAt, requireWithinLimit } from '../../base/mesh.js';
import { inPlane } from '../../base/planes.js';
import { note, prefixed, type Remark, warning } from '../../base/remarks.js';
import { counted, firstFew, place } from '../../base/words.js';
import type { Source } from '../../bytes/source.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import { Matching } from './breaklines.js';
import { shareHeights, withHeights } from './heights.js';
import {
  type MeshData,
  type MeshFile,
  type Reader,
  type Reading,
  type ReadOptions,
  type Row,
  remarked,
} from './mesh-file.js';
import { ONLY_IN_PLAN } from './off-surface.js';

/** The file's points, and then the lines' vertices. A missing height is NaN. */
interface Together {
  readonly coords: Float64Array;
  readonly z: Float64Array;
  /** Where each line starts, and where the last ends. */
  readonly starts: readonly number[];
}

interface Laid {
  /** Pairs of places in `Together`, and for each pair the number of its line. */
  readonly constraints: Uint32Array;
  readonly numbers: Uint32Array;
  readonly remarks: Remark[];
}

/** Remarks on a file's points and faces, of which nothing is taken. */
const BESIDE_THE_POINT = [
  'welded',
  'old-mesh',
  'no-tin',
  'no-height',
  'layers-together',
  'inexact-breaklines',
];

export class LineFile {
  constructor(
    private readonly format: Reader,
    private readonly source: Source,
  ) {}

  /** The options that are left for the main file. */
  leftFor(main: Row, options: ReadOptions): ReadOptions {
    return {
      ...options,
      constraints: undefined,
      ...(this.format.name === 'dxf' && { breaklines: undefined }),
      ...(this.format.takes?.includes('surface') &&
        !main.takes?.includes('surface') && { surface: undefined }),
    };
  }

  addTo(file: MeshFile, main: Row, options: ReadOptions): MeshFile {
    const { name } = this.source;
    const lines = inFile(name, () => this.read(main, options));
    const all = together(file, lines, !this.format.geometries);
    const laid = options.purpose === 'points' ? amongPoints(all) : alongEdges(all, file);
    const count = laid.numbers.length;
    requireWithinLimit(count, MAX_CONSTRAINTS, 'constraint');
    const own = (lines.remarks ?? []).filter(({ code }) => !BESIDE_THE_POINT.includes(code));
    const remarks = [
      ...(file.remarks ?? []),
      note('read-lines', {
        name,
        count,
      })`constraints from ${name}: ${counted(all.starts.length - 1, 'line')}`,
      ...(file.constraints.length > 0
        ? [note('replaced', { replaced: ['constraints'] })`the file's own constraints are not used`]
        : []),
      ...[...own, ...doubtsOnFrames(file, lines), ...laid.remarks].map((one) => prefixed(`${name}: `, one)),
    ];
    return withVertices({ ...file, remarks }, all, laid, options.purpose === 'points');
  }

  private read(main: Row, { breaklines, surface, plane, float32 }: ReadOptions): Reading {
    const read = (chosen?: ReadOptions['surface']): Reading =>
      this.format.read(this.source, {
        purpose: 'points',
        forLines: true,
        breaklines,
        surface: chosen,
        plane,
      });
    let lines: Reading;
    try {
      lines = read(main.takes?.includes('surface') ? undefined : surface);
    } catch (error) {
      // The surface that is named is the main file's, unless this one needs a choice too.
      if (!(error instanceof FlipcertError) || surface === undefined) throw error;
      lines = read(surface);
    }
    if (lines.constraints.length === 0) throw inputError('there are no lines to take as constraints');
    const round = (values: Float64Array): Float64Array => (float32 ? values.map(Math.fround) : values);
    const { coords, z } = plane === undefined ? lines : inPlane(lines, plane);
    return { ...lines, coords: round(coords as Float64Array), z: z && round(z as Float64Array) };
  }
}

/** In a drawing, a segment at elevation 0 is drawn in plan, and claims no height. */
function together(file: MeshData, lines: Reading, isDrawing: boolean): Together {
  const count = file.coords.length / 2;
  const ends = lines.constraints;
  const [vertices, claimed, starts]: number[][] = [[], [], []];
  let wasInPlan = false;
  for (let c = 0; c < ends.length; c += 2) {
    const isInPlan = isDrawing && !lines.z?.[ends[c]] && !lines.z?.[ends[c + 1]];
    const goesOn = ends[c] === ends[c - 1] && isInPlan === wasInPlan;
    if (!goesOn) starts.push(count + vertices.length);
    for (const p of ends.subarray(goesOn ? c + 1 : c, c + 2)) {
      vertices.push(p);
      claimed.push(isInPlan ? Number.NaN : (lines.z?.[p] ?? 0));
    }
    wasInPlan = isInPlan;
  }
  starts.push(count + vertices.length);
  const coords = new Float64Array(2 * (count + vertices.length));
  coords.set(file.coords);
  for (const [k, p] of vertices.entries())
    coords.set(lines.coords.subarray(2 * p, 2 * p + 2), 2 * (count + k));
  const z = new Float64Array(coords.length / 2).fill(Number.NaN);
  z.set(file.z ?? []);
  z.set(claimed, count);
  return { coords, z, starts };
}

/** A vertex at the x and y of a point, or of an earlier vertex, is that one. */
function amongPoints({ coords, z, starts }: Together): Laid {
  const { same } = equalPoints(coords);
  shareHeights(z, same);
  const [constraints, numbers, differing]: number[][] = [[], [], []];
  for (let line = 1; line < starts.length; line++)
    for (let p = starts[line - 1]; p < starts[line]; p++) {
      if (Math.abs(z[p] - z[same[p]]) > 0) differing.push(p);
      if (p === starts[line - 1] || same[p - 1] === same[p]) continue;
      constraints.push(same[p - 1], same[p]);
      numbers.push(line);
    }
  const remarks = differing.slice(0, 1).map((p) => {
    const [at, count] = [pointAt(coords, p), differing.length];
    const text = `${counted(count, 'vertex is', 'vertices are')} at the x and y of an earlier point, whose height differs and is kept; first at ${place(at)}, where the line has ${z[p]} and the point ${z[same[p]]}`;
    return warning('heights-differ', { count, at })`${text}`;
  });
  return { constraints: Uint32Array.from(constraints), numbers: Uint32Array.from(numbers), remarks };
}

/** A line that is not made of edges stays as it is drawn, to be found missing. */
function alongEdges(all: Together, { triangles, otherFaces }: MeshData): Laid {
  // Each side pq of another face is the flat triangle pqq.
  const faces = otherFaces ? Array.from(otherFaces.ends, (_, f) => [...cornersOfFace(otherFaces, f)]) : [];
  const sides = faces.flatMap((face) => face.flatMap((q, k) => [face.at(k - 1) as number, q, q]));
  const corners = joined(triangles, sides);
  const matching = new Matching({ ...all, corners, flags: new Uint32Array(corners.length / 3) });
  const { inexact, unmatched } = matching;
  const remarks = matching.offSurface.remarks(ONLY_IN_PLAN);
  const near = `${counted(inexact.size, 'line is', 'lines are')} not exactly on the mesh's points, and matched to those within a millionth of a unit`;
  if (inexact.size > 0) remarks.push(note('inexact-breaklines', { count: inexact.size })`${near}`);
  const astray = `${counted(unmatched.size, 'line matches', 'lines match')} no chain of edges within a millionth of a unit: ${firstFew([...unmatched], (line) => String(line + 1))}`;
  if (unmatched.size > 0) remarks.push(note('stray-breaklines', { count: unmatched.size })`${astray}`);
  return { constraints: matching.constraints.view(), numbers: matching.numbers.view(), remarks };
}

/** The vertices that are no points of the file follow those, and are numbered on from the greatest. */
function withVertices(file: MeshFile, all: Together, laid: Laid, forPoints: boolean): MeshFile {
  const [count] = all.starts;
  const added = [...new Set(laid.constraints.filter((p) => p >= count))];
  const total = count + added.length;
  requireWithinLimit(total, MAX_POINTS, 'point');
  const places = new Map(added.map((p, k) => [p, count + k]));
  const from = (k: number): number => (k < count ? k : added[k - count]);
  const numberedOn = (numbers: ArrayLike<number>): Float64Array => {
    let greatest = Float64Array.from(numbers).reduce((most, id) => Math.max(most, id || 0), 0);
    return new Float64Array(total).map((_, k) => (k < count ? numbers[k] : ++greatest));
  };
  const { points } = file.numbering;
  const z = new Float64Array(total).map((_, k) => all.z[from(k)]);
  const lined: MeshFile = {
    ...file,
    coords: new Float64Array(2 * total).map((_, k) => all.coords[2 * from(k >> 1) + (k % 2)]),
    constraints: laid.constraints.map((p) => places.get(p) ?? p),
    constraintTags: undefined,
    pointNumbers: file.pointNumbers && numberedOn(file.pointNumbers),
    numbering: {
      ...file.numbering,
      points: typeof points === 'object' ? numberedOn(points) : points,
      constraints: laid.numbers,
    },
  };
  // A flat mesh stays flat. In any other, a rebuild may make a corner of a vertex, so it needs a height.
  if (!forPoints) return file.z === undefined ? lined : withHeights({ ...lined, z });
  const draped = withHeights({ ...lined, triangles: new Uint32Array(0), z });
  if (file.z !== undefined || draped.z === undefined) return draped;
  return remarked(
    draped,
    warning('heights-from-lines')`the points have no heights, or only 0, so they take theirs from the lines`,
  );
}

function doubtsOnFrames(file: MeshData, lines: MeshData): Remark[] {
  const differ = (code: string, of: (data: MeshData) => string | undefined): Remark[] => {
    const [own, other] = [of(file), of(lines)];
    if (own === undefined || other === undefined || own === other) return [];
    const text = `the lines are in ${other} and the points in ${own}, and nothing is converted: export both in the same`;
    return [warning(code, { points: own, lines: other })`${text}`];
  };
  const mayBeSameFoot = file.unitInWords === 'either foot' && lines.units?.endsWith('ft');
  const byCode = file.crs?.epsg !== undefined && lines.crs?.epsg !== undefined;
  return [
    ...(mayBeSameFoot ? [] : differ('units-differ', ({ units, otherUnit }) => units ?? otherUnit)),
    ...differ('systems-differ', ({ crs }) => (byCode ? `EPSG:${crs?.epsg}` : crs?.title)),
  ];
}
