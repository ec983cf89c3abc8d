// Writes a mesh, and says what the format cannot keep.

import { inputError } from '../base/errors.js';
import { grownNumbers } from '../base/growth.js';
import { type MadeMesh, sameList } from '../base/mesh.js';
import type { Values } from '../base/option-table.js';
import { turned } from '../base/planes.js';
import { fault, option, phrase, type Remark, textsOf, warning } from '../base/remarks.js';
import { counted, listed } from '../base/words.js';
import { extensionOf, partsOf } from '../bytes/source.js';
import type { Compared } from '../diagnose/kept-edges.js';
import { equalPoints } from '../engine/shared/equal-points.js';
import { coveredAuxiliary } from '../engine/survey/auxiliary.js';
import { formatForNewPoints } from './choose.js';
import { changesOf } from './shared/changes.js';
import { cutAt, grownFrom } from './shared/grown.js';
import { droppedLabels, remarksOnUnits, withUnits } from './shared/labels.js';
import type { Format, MeshData, MeshFile, Part, Reader, Tags } from './shared/mesh-file.js';
import { mostCorners, otherFaceCount, turnedOver, woundAsTriangles } from './shared/other-faces.js';
import { carriedRegions, withRegionBoundaries } from './shared/regions.js';

export interface Written {
  readonly files: { readonly name: string; readonly chunks: Part['chunks']; readonly empty?: boolean }[];
  readonly remarks: readonly Remark[];
  /** The warnings among the remarks, in words. */
  readonly warnings: string[];
  /** False if, read back, the files would not be this mesh. */
  readonly faithful: boolean;
  /** True if it is the input file, with only the corners of triangles changed. */
  readonly keepsInput?: boolean;
  /** True if its tags part regions at edges that are no constraints of this mesh. */
  readonly addsRegion?: boolean;
}

export type WriteOptions = Pick<Values, 'units'>;

/** With what a repair has already found of its edges. */
export type Writable = MeshData & Partial<MeshFile> & { readonly compared?: Compared };

type Unspoken = Omit<Written, 'warnings'>;

/**
 * What was read, with the triangles and constraints that `repair` or `triangulate` made of it.
 * @example
 * const file = readMesh(sourceOf('v 0 0 1\nv 8 0 2\nv 8 8 3\nv 1 6 4\nf 1 2 3\nf 1 3 4\n', 'kite.obj'));
 * console.log(withMesh(file, repair(file).mesh).z.join()); // 1,2,3,4
 */
export function withMesh(file: MeshFile, mesh: MadeMesh): MeshFile {
  const { growth } = mesh;
  const regions = file.regions && carriedRegions(file, file.regions, mesh);
  const sources = growth?.constraintOf;
  const constraintTags = sameList(mesh.constraints, file.constraints)
    ? file.constraintTags
    : file.constraintTags && sources && tagsOf(file.constraintTags, sources);
  const own = file.constraints.length / 2 - (file.regionBoundaries ?? 0);
  const extras = [...(file.extras ?? [])];
  if (regions === undefined && file.regions !== undefined)
    extras.push('the tags of the regions, which ran together');
  if (file.constraintTags && !constraintTags) extras.push('the tags of the constraints');
  return {
    ...file,
    ...mesh,
    ...(file.original && { before: file.before ?? file }),
    ...(file.otherFaces && { otherFaces: file.otherFaces }),
    regions,
    ...(file.faceTags && regions && { faceTags: { ...file.faceTags, values: regions.values } }),
    ...(file.faceTags && file.regions && !regions && { faceTags: undefined }),
    constraintTags,
    extras,
    regionBoundaries:
      regions &&
      (sources && file.regionBoundaries ? sources.filter((c) => c >= own).length : file.regionBoundaries),
    ...(growth && { numbering: { points: grownNumbers(file.numbering.points, growth) }, z: mesh.z }),
  };
}

/** Those of the items that others are parts of. Items beyond the tagged ones come last, and stay untagged. */
function tagsOf(tags: Tags, sources: Uint32Array): Tags {
  return { ...tags, of: sources.filter((k) => k < tags.of.length).map((k) => tags.of[k]) };
}

export function isWritable(format: Reader): format is Format {
  return 'write' in format;
}

export function writeAs(format: Reader, mesh: Writable, name: string, { units }: WriteOptions = {}): Written {
  const written = keptOrAfresh(format, withUnits(mesh, units), name);
  const remarks = [...written.remarks, ...remarksOnUnits(mesh, units, format, written.keepsInput)];
  return { ...written, remarks, warnings: textsOf(remarks, 'warning', 'library') };
}

/** As its own file with other triangles, if that can be done; otherwise from scratch. */
function keptOrAfresh(format: Reader, mesh: Writable, name: string): Unspoken {
  const { title } = format;
  if (mesh.onlyTriangles && !format.geometries) {
    const words = phrase`${option('onlyTriangles')} is for GeoJSON, WKT and WKB, and this is ${title}`;
    throw inputError(fault('inapplicable-option', { format: format.name })`${words}`);
  }
  const kept = mesh.format === format.name ? rewritten(mesh, name) : undefined;
  if (typeof kept === 'object') return kept;
  if (!isWritable(format)) {
    if (mesh.growth) throw noRoomForPoints(format, name);
    const cause = `${title} is written only by flipping edges in a file of that format${kept ? `, and here ${kept}` : ''}`;
    throw inputError(
      fault('read-only', { format: format.name }, option('to'))`${cause}: choose another format`,
    );
  }
  const afresh = kept ? [warning('written-afresh')`the file is written afresh, because ${kept}`] : [];
  const written = fromScratch(format, mesh, name);
  return { ...written, remarks: [...afresh, ...written.remarks] };
}

function noRoomForPoints(format: Reader, name: string): Error {
  const other = formatForNewPoints(format);
  const output = option('output', name === '-' ? name : partsOf(name).stem + other.extensions[0]);
  const lost = format.terrain ? 'boundary tables and other data' : 'other data';
  const words = phrase`points were added, and ${format.title} is written only by flipping edges, since its ${lost} cannot be kept with new points: write ${other.title}, with ${output} ${option('to', other.name)}`;
  return inputError(fault('read-only', { format: format.name })`${words}`);
}

/** A string is the reason why the file cannot be kept. */
function rewritten(mesh: Writable, name: string): Unspoken | string | undefined {
  const { original, before = mesh } = mesh;
  if (original === undefined) return undefined;
  const { growth } = mesh;
  if (growth && !original.grow) return 'points were added';
  const cut = growth && cutAt(before, mesh, growth);
  const changes = changesOf(
    cut ?? before,
    mesh,
    original.counterClockwise === true && mesh.plane !== 'xz',
    mesh.compared,
  );
  if (changes === undefined) return 'flips alone do not lead to these triangles';
  const grown = cut && grownFrom(cut, changes.list, inOwnAxes(mesh));
  const chunks =
    grown && original.grow ? original.grow(grown) : original.rewrite(changes.list, before.triangles);
  if (typeof chunks === 'string') return chunks;
  const stale = original.cellData ?? [];
  const unheeded = (mesh.extras ?? []).filter((extra) => UNBINDING.includes(extra));
  const remarks = original.remarks?.(changes.list, (cut ?? before).triangles, grown) ?? [];
  const { flipped } = changes;
  if (flipped > 0 && stale.length > 0) {
    const text = `the output keeps ${listed(stale)} unchanged, which is stale at ${counted(flipped, 'flipped triangle')}`;
    remarks.push(warning('stale-cell-data', { stale, count: flipped })`${text}`);
  }
  if (changes.turned > 0 && original.hasNormals) {
    const text = `the output keeps its normals unchanged, which are stale at ${counted(changes.turned, 'triangle')} turned counter-clockwise: compute them again`;
    remarks.push(warning('stale-normals', { count: changes.turned })`${text}`);
  }
  if (flipped > 0 && unheeded.length > 0) {
    const text = `the output keeps ${listed(unheeded)} as they were, though the flips took no heed of them, so they may no longer fit its triangles`;
    remarks.push(warning('unheeded', { unheeded })`${text}`);
  }
  const seam = 'a seam, where the file has two points at one place, and its triangles use one of them';
  if (changes.acrossSeam) remarks.push(warning('seam-crossed')`a flip crossed ${seam}`);
  return { files: [{ name, chunks }], remarks, faithful: true, keepsInput: true };
}

/** What `regions: false` and `lines: false` leave in the file, though flips no longer respect it. */
const UNBINDING = ['the tags of the regions', 'the lines'];

function fromScratch(format: Format, mesh: MeshData, name: string): Unspoken {
  requireRoomForFaces(format, mesh);
  // Where the tags are written they imply the boundaries, unless they imply more. Elsewhere those stay as constraints.
  const addsRegion = format.holds.includes('tags') && hasNewRegion(mesh);
  const implied = format.holds.includes('tags') && !addsRegion ? 2 * (mesh.regionBoundaries ?? 0) : 0;
  const constraints = mesh.constraints.subarray(0, mesh.constraints.length - implied);
  const own = {
    ...mesh,
    otherFaces: woundAsTriangles(mesh),
    constraints,
    constraintTags: padded(mesh.constraintTags, constraints.length / 2),
  };
  const extension = extensionOf(name);
  const { stem, gz } = partsOf(name);
  const parts = format.write(inOwnAxes(own), extension);
  const files = parts.map(({ ending, carries, ...part }) => ({
    ...part,
    name: ending === undefined || ending === extension ? name : stem + ending + gz,
  }));

  const lost = lostGeometry(mesh, mesh.onlyTriangles ? { ...format, holds: [] } : format);
  const left = mesh.extras?.filter((extra) => !parts.some(({ carries }) => carries?.includes(extra)));
  const dropped = [...(left ?? []), ...droppedLabels(mesh, format)];
  if (!format.holds.includes('tags') && (mesh.regions || mesh.faceTags))
    dropped.push('the tags of the regions');
  if (!format.holds.includes('tags') && mesh.constraintTags !== undefined)
    dropped.push('the tags of the constraints');
  if (!format.holds.includes('holes') && mesh.holes?.length) dropped.push('the hole points');
  const remarks: Remark[] = [];
  if (dropped.length > 0)
    remarks.push(warning('not-carried', { dropped })`the output does not carry ${listed(dropped)}`);
  const why = mesh.onlyTriangles
    ? phrase`${option('onlyTriangles')} leaves out`
    : `${format.title} cannot hold`;
  if (lost.length > 0)
    remarks.push(warning('lost', { lost })`${why} ${listed(lost)}, so the file is not the certified mesh`);
  if (mesh.z !== undefined && heightsDiffer(mesh.coords, mesh.z))
    remarks.push(warning('z-differs')`some equal points differ in z; the triangles use the first of each`);
  const gaps =
    'the triangles that fill gaps are a region of their own, whose border was not certified as constraints';
  if (addsRegion) remarks.push(warning('new-region')`${gaps}: verify with ${option('regions', false)}`);
  return { files, remarks, faithful: lost.length === 0, ...(addsRegion && { addsRegion }) };
}

function requireRoomForFaces({ name, title, holds, onlyQuadrilaterals }: Format, mesh: MeshData): void {
  const [count, corners] = [otherFaceCount(mesh), mostCorners(mesh)];
  if (count === 0 || (holds.includes('faces') && !(onlyQuadrilaterals && corners > 4))) return;
  const cause = holds.includes('faces')
    ? `${title} holds no face of more than four corners, and the mesh has one of ${corners}`
    : `${title} is written with triangles alone, and the mesh has ${counted(count, 'other face')}`;
  const words = phrase`${cause}: choose a format that holds them, as with ${option('to', 'vtu')}`;
  throw inputError(fault('unwritable-faces', { format: name, count, corners })`${words}`);
}

/** The further items get no tag. */
function padded(tags: Tags | undefined, count: number): Tags | undefined {
  if (tags === undefined || tags.of.length >= count) return tags;
  const of = new Uint32Array(count).fill(tags.values.length);
  of.set(tags.of);
  return { ...tags, of, values: [...tags.values, []] };
}

/** `carriedRegions` puts that one last, with no tag. */
function hasNewRegion(mesh: MeshData): boolean {
  const { regions } = mesh;
  if (regions?.values.at(-1)?.length !== 0 || !regions.of.includes(regions.values.length - 1)) return false;
  return withRegionBoundaries(mesh, regions).length > mesh.constraints.length;
}

/** The triangles face up the axis that was not judged. In x and z, that takes the other winding. */
function inOwnAxes(mesh: MeshData): MeshData {
  if (mesh.plane === undefined || mesh.plane === 'xy') return mesh;
  const { coords, z } = turned(mesh, 'xy');
  const triangles =
    mesh.plane === 'xz' ? mesh.triangles.map((_, h, all) => all[h + [0, 1, -1][h % 3]]) : mesh.triangles;
  const otherFaces = mesh.plane === 'xz' && mesh.otherFaces ? turnedOver(mesh.otherFaces) : mesh.otherFaces;
  return { ...mesh, coords: coords as Float64Array, z: z as Float64Array, triangles, otherFaces };
}

function lostGeometry(mesh: MeshData, { name, holds }: Format): string[] {
  const { coords, triangles, constraints, auxiliary } = mesh;
  const corners = mesh.otherFaces?.corners ?? [];
  const lost =
    !holds.includes('constraints') && constraints.length > 0
      ? [`the ${counted(constraints.length / 2, 'constraint')}`]
      : [];
  if (auxiliary?.length && !name.startsWith('msh') && holds.includes('unused points')) {
    const inFaces = new Set(corners);
    const { size } = coveredAuxiliary(
      mesh,
      auxiliary.filter((p) => !inFaces.has(p)),
    );
    if (size > 0)
      lost.push(
        `the point elements, without which ${counted(size, 'node is', 'nodes are')} missing from the triangles`,
      );
  }
  if (holds.includes('unused points')) return lost;
  const { same, distinct } = equalPoints(coords);
  const used = new Uint8Array(same.length);
  for (const p of triangles) used[same[p]] = 1;
  for (const p of corners) used[same[p]] = 1;
  const unused = distinct - used.reduce((sum, flag) => sum + flag, 0);
  return unused === 0 ? lost : [...lost, `the ${counted(unused, 'point')} that no triangle uses`];
}

function heightsDiffer(coords: Float64Array, z: Float64Array): boolean {
  return equalPoints(coords).same.some((first, p) => z[first] !== z[p]);
}
