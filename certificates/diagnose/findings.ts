// What a report can say is wrong. Numbers are the user's own.
import { cornersOfFace } from '../base/faces.js';
import { pointAt } from '../base/mesh.js';
import { faceOf, numberOf, type Settings } from '../base/options.js';
import type { Survey } from '../engine/survey/survey.js';

export type Position = [x: number, y: number];

interface Located {
  /** The points concerned; each kind says in which order. */
  readonly points: number[];
  /** Where each of `points` is. */
  readonly coordinates: Position[];
  readonly triangles: number[];
  readonly message: string;
  /** Under `against`: true if the numbers of `points` and of a `constraint` are the input's, and not the mesh's. */
  readonly input?: true;
  /** If only some are: their places in `points`. A `constraint` is then the input's if its first end is. */
  readonly fromInput?: number[];
}

/** Points: the edge's two ends, the apex on its left, the apex on its right. Triangles: left, right. */
export interface IllegalEdge extends Located {
  readonly kind: 'illegal-edge';
  /** The two opposite angles less pi, in radians. */
  readonly excess: number;
}

/** Points: the three corners; or all those of another face, which is no simple polygon. */
export interface DegenerateTriangle extends Located {
  readonly kind: 'degenerate-triangle';
}

/** Points: the corners of the first triangle, then of the second. */
export interface Overlap extends Located {
  readonly kind: 'overlap';
  /** Only if one has more than three corners: how many each has. */
  readonly rings?: number[];
}

/** Points: the vertex, then the ends of the edge that it lies in. Triangles: the one that has that edge. */
export interface HangingVertex extends Located {
  readonly kind: 'hanging-vertex';
}

/** Points: the one left out. */
export interface MissingPoint extends Located {
  readonly kind: 'missing-point';
}

/** Points: the gap's outer boundary, counter-clockwise, then the boundary of each island in it. */
export interface Gap extends Located {
  readonly kind: 'gap';
  /** How many of the points belong to each of those boundaries. */
  readonly rings: number[];
  readonly area: number;
}

/** Points: the constraint's two ends, then the ends of its first stretch that is no edge. */
export interface MissingConstraint extends Located {
  readonly kind: 'missing-constraint';
  readonly constraint: number;
}

export type Finding =
  IllegalEdge | DegenerateTriangle | Overlap | HangingVertex | MissingPoint | Gap | MissingConstraint;
export type FindingKind = Finding['kind'];

/** Points: the three corners of a triangle that is beyond the input's region, in whole or in part. */
export interface Outside extends Located {
  readonly kind: 'outside';
}

/** Points: the edge's two ends, then each apex with an obtuse angle, the worse first. Triangles: those of the apexes. */
export interface EncroachedEdge extends Located {
  readonly kind: 'encroached-edge';
  /** The worse angle less a right angle, in radians. */
  readonly excess: number;
  /** Where a new point on the edge would part that angle in two acute ones: the foot of its apex. */
  readonly split: Position;
}

/** Points: the one that the input lacks. */
export interface AddedPoint extends Located {
  readonly kind: 'added-point';
}

/** Points: the corner. */
export interface ChangedHeight extends Located {
  readonly kind: 'changed-height';
  /** The mesh's, or null if it has none; and the input's. */
  readonly height: number | null;
  readonly expected: number;
}

/** Points: the three corners, counter-clockwise. */
export interface ReversedTriangle extends Located {
  readonly kind: 'reversed-triangle';
}

/** Points: the ends of one segment of a drawing, then of the other. */
export interface Crossing extends Located {
  readonly kind: 'crossing';
  /** Where they cross. */
  readonly split: Position;
}

/** With those that only `against` and `require` can bring. */
export type AnyFinding = Finding | Outside | EncroachedEdge;
export type AnyFindingKind = AnyFinding['kind'];

/** Every kind. Unlike the narrower unions, this one grows as options are added. */
export type FullFinding = AnyFinding | AddedPoint | ChangedHeight | ReversedTriangle | Crossing;
export type FullFindingKind = FullFinding['kind'];

/** The numbers of its points, with a label on the input's if they stand among the mesh's. */
export function pointNames({ points, fromInput }: Pick<Located, 'points' | 'fromInput'>): string[] {
  const labelled = new Set(fromInput);
  return points.map((p, k) => (labelled.has(k) ? `input:${p}` : String(p)));
}

/** The findings of one kind that are listed, and how many were found. */
export interface Found {
  readonly listed: FullFinding[];
  readonly count: number;
  /** Of all the gaps together. */
  readonly area?: number;
  /** The kinds of which there may be more than were found, because this search stopped early. */
  readonly atLeast?: FullFindingKind[];
}

/** A mesh under diagnosis, with the means to speak of it in the user's numbers. */
export class Subject {
  readonly coords: Float64Array;

  constructor(
    readonly survey: Survey,
    readonly settings: Settings,
  ) {
    this.coords = survey.mesh.coords;
  }

  /** In the numbers of the one that it is `about`, where that has the points. By default that is whichever has them all. */
  locate(
    points: readonly number[],
    triangles: readonly number[],
    about?: 'input' | 'mesh',
  ): Omit<Located, 'message'> {
    const { numbering, input, chart, pieces } = this.settings;
    const isForeign = (p: number): boolean => input !== undefined && p >= input.meshPoints;
    const isInput = (p: number): boolean => input !== undefined && input.pointOf[p] >= 0;
    const asInput =
      about === 'input' || (about === undefined && points.some(isForeign) && points.every(isInput));
    const goesByInput = asInput ? isInput : isForeign;
    const fromInput = [...points.keys()].filter((k) => goesByInput(points[k]));
    return {
      points: points.map((p) =>
        input && goesByInput(p)
          ? numberOf(input.numbering.points, input.pointOf[p])
          : numberOf(numbering.points, p),
      ),
      coordinates: points.map((p) => pointAt(chart?.degrees ?? this.coords, p)),
      triangles: triangles.map(
        (t) => pieces?.faces.numbers[faceOf(pieces, t)] ?? numberOf(numbering.triangles, t),
      ),
      ...(fromInput.length > 0 && (fromInput.length === points.length ? { input: true } : { fromInput })),
    };
  }

  /** The start of a half-edge, by the index that its own triangle uses. */
  corner(h: number): number {
    return this.survey.mesh.triangles[h];
  }

  /** Of the user's own triangle, or of the face that it is a piece of. */
  cornersOf(t: number): number[] {
    const { chart, pieces } = this.settings;
    if (pieces && faceOf(pieces, t) !== -1) return [...cornersOfFace(pieces.faces, faceOf(pieces, t))];
    return chart?.flattened.get(t) ?? [...this.survey.mesh.triangles.subarray(3 * t, 3 * t + 3)];
  }

  nounFor(t: number): string {
    return faceOf(this.settings.pieces, t) === -1 ? 'triangle' : 'face';
  }

  /** The first piece of its face stands for all. */
  firstPieceOf(t: number): number {
    const { pieces } = this.settings;
    const face = faceOf(pieces, t);
    return face !== -1 && face === faceOf(pieces, t - 1) ? this.firstPieceOf(t - 1) : t;
  }

  onePerFace(triangles: readonly number[]): readonly number[] {
    return this.settings.pieces ? [...new Set(triangles.map((t) => this.firstPieceOf(t)))] : triangles;
  }

  /** The steps that a search may take which would be quadratic on a tangled mesh. Others need far fewer. */
  mostSteps(): number {
    const { coords, triangles, constraints } = this.survey.mesh;
    return 2_000_000 + 40 * (coords.length / 2 + triangles.length / 3 + constraints.length / 2);
  }

  /** Describes as many of the faults as a report lists. */
  found<T>(faults: readonly T[], describe: (fault: T) => FullFinding): Found {
    const listed = faults
      .slice(0, this.settings.maxFindings)
      .map(describe)
      .map((finding) =>
        finding.input ? { ...finding, message: `in the input's numbers, ${finding.message}` } : finding,
      );
    return { listed, count: faults.length };
  }
}
