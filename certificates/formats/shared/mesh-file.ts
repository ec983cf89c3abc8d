// What a reader makes of a file, and what a writer is given.
import type { Growth } from '../../base/growth.js';
import type { Provenance, TypedMesh } from '../../base/mesh.js';
import type { ReadingOptions, Units } from '../../base/option-table.js';
import type { Numbering } from '../../base/options.js';
import type { Remark, Remarked } from '../../base/remarks.js';
import type { Chunks } from '../../bytes/chunks.js';
import type { Source } from '../../bytes/source.js';
import type { Carried } from '../triangle/carried.js';
import type { CoordinateSystem } from './crs.js';
import type { Original } from './original.js';

/** Labels on triangles or on constraints: Triangle's attributes and markers, Gmsh's physical tags. */
export interface Tags {
  /** For each item, its position in `values`. */
  readonly of: Uint32Array;
  readonly values: readonly (readonly number[])[];
  readonly names?: ReadonlyMap<number, string>;
}

export interface MeshData extends TypedMesh, Provenance {
  readonly z?: Float64Array;
  readonly units?: Units;
  readonly holes?: Float64Array;
  /** If points were added to those that were read. */
  readonly growth?: Growth;
  readonly regions?: Tags;
  readonly faceTags?: Tags;
  readonly constraintTags?: Tags;
  readonly numbering?: Numbering;
  /** A table's column of them, even where `numbering` goes by places. */
  readonly pointNumbers?: Float64Array;
  /** The name of the input's unit, if `units` has no word for it. */
  readonly otherUnit?: string;
  /** The unit is only what a table's words say, so the option `units` may overrule it. */
  readonly unitInWords?: 'plain' | 'either foot';
  readonly crs?: CoordinateSystem;
  /** A GIS format is to get the triangles alone, as one type of geometry. */
  readonly onlyTriangles?: boolean;
  /** What else the input held, which no output will carry. */
  readonly extras?: readonly string[];
  /** Those of the `extras` that Triangle's files do carry. Only under `keepOriginal`. */
  readonly carried?: Carried;
}

export interface Reading extends MeshData, Remarked {
  /** Each a list of rings of point indices, as `triangulate` takes them. */
  readonly polygons?: readonly (readonly ArrayLike<number>[])[];
  /** The same rings as edges: shells counter-clockwise, holes clockwise. A ring that crosses itself needs `polygons`. */
  readonly outline?: Uint32Array;
  /** How the file was read. A reader gives only `remarks`, from which these and `warnings` are made. */
  readonly notes?: readonly string[];
  /** Only under `keepOriginal`. */
  readonly original?: Original;
  /** It names a program that exports with y up by default. */
  readonly yUp?: boolean;
  /** The name of the format, if it is not the one that the reader was called for. */
  readonly format?: string;
}

export interface MeshFile extends Reading {
  readonly format: string;
  readonly numbering: Numbering;
  readonly notes: readonly string[];
  /** What `original` holds, once `withMesh` has put other triangles here. */
  readonly before?: TypedMesh;
}

export interface ReadOptions extends ReadingOptions {
  /** A table of point indices, which takes the place of the file's own triangles. */
  readonly triangles?: Source;
  /** Likewise; or a file of lines by coordinates: DXF, GeoJSON, WKT, WKB or LandXML. */
  readonly constraints?: Source;
  /** A mesh with no triangles is no error: `against` can judge it. */
  readonly mayBeEmpty?: boolean;
  /** Lets a repair be written as this very file, with only its triangles changed. The source must stay readable. */
  readonly keepOriginal?: boolean;
  /** Opens the file that has this in place of the main file's extension, if there is one. */
  readonly beside?: (ending: string) => Source | undefined;
}

/** What a format's reader is asked. */
export interface ReaderOptions extends ReadOptions {
  /** Only the lines are wanted, for another file's points: every ring is one, and a missing height stays NaN. */
  readonly forLines?: boolean;
}

/** One of the files that a mesh is written as. */
export interface Part {
  /** What takes the place of the extension; by default it is the named file itself. */
  readonly ending?: string;
  readonly chunks: Chunks;
  /** It holds nothing, and needs writing only to replace an older file. */
  readonly empty?: boolean;
  /** The mesh's `extras` that are in it. */
  readonly carries?: readonly string[];
}

export type Holds = 'constraints' | 'tags' | 'holes' | 'unused points' | 'faces';

/** `ids` are point numbers that must be distinct and positive. A `defined crs` is one that has more than a title. */
export type Label = 'ids' | 'numbers' | 'units' | 'crs' | 'defined crs';

/** What is known of a format without loading its code. */
export interface Row {
  readonly name: string;
  readonly title: string;
  readonly extensions: readonly string[];
  /** Matches the start of a file that has no telling name. */
  readonly signature?: RegExp;
  readonly holds: readonly Holds[];
  /** The only faces that it holds besides triangles have four corners. */
  readonly onlyQuadrilaterals?: boolean;
  /** What a file written from scratch keeps of a survey. */
  readonly labels?: readonly Label[];
  /** It holds points alone: triangles and constraints are in tables beside it. */
  readonly pointsOnly?: boolean;
  /** Its files come from 3D graphics, where y is often the axis that points up. */
  readonly graphics?: boolean;
  /** It holds only terrains and model domains, so it is judged under `outline` by default. */
  readonly terrain?: boolean;
  /** Other kinds of file have its extensions too, so only its signature tells that a file is of this format. */
  readonly sharesExtension?: boolean;
  /** Its files often hold other things and no mesh, and an audit of a folder then passes over them. */
  readonly oftenNoMesh?: boolean;
  /** It lists geometries, and can be written with `onlyTriangles`. */
  readonly geometries?: boolean;
  /** It is not written from scratch. */
  readonly readOnly?: boolean;
  /** Those of these two options that it takes. The table of options says so of them all. */
  readonly takes?: readonly ('surface' | 'regionArray')[];
}

export interface Reader extends Row {
  readonly read: (source: Source, options: ReaderOptions) => Reading;
}

export interface Format extends Reader {
  readonly write: (mesh: MeshData, extension: string) => Part[];
}

/** What a format's folder exports for each of its rows. */
export type Codec = Pick<Reader, 'read'> & Partial<Pick<Format, 'write'>>;

export function remarked<R extends Reading>(reading: R, ...more: Remark[]): R {
  return { ...reading, remarks: [...(reading.remarks ?? []), ...more] };
}
