// Writes a mesh, and says what the format cannot keep.
import { equalPoints } from '../engine/equal-points.js';
import { sameList, type TypedMesh } from '../mesh.js';
import { counted, listed } from '../words.js';
import { outputFormat } from './formats.js';
import type { Format, MeshData, MeshFile, Part } from './mesh-file.js';
import { carriedRegions } from './regions.js';
import { extensionOf } from './source.js';

export interface Written {
  readonly files: { readonly name: string; readonly chunks: Part['chunks']; readonly empty?: boolean }[];
  readonly warnings: string[];
  /** False if, read back, the files would not be this mesh. */
  readonly faithful: boolean;
}

/** What was read, with the triangles and constraints that `repair` or `triangulate` made of it. */
export function withMesh(file: MeshFile, mesh: TypedMesh): MeshFile {
  const regions = file.regions && carriedRegions(file, file.regions, mesh);
  const constraintTags = sameList(mesh.constraints, file.constraints) ? file.constraintTags : undefined;
  const extras = [...(file.extras ?? [])];
  if (regions === undefined && file.regions !== undefined)
    extras.push('the tags of the regions, which ran together');
  if (constraintTags !== file.constraintTags) extras.push('the tags of the constraints');
  return {
    ...file,
    ...mesh,
    regions,
    constraintTags,
    extras,
    regionBoundaries: regions && file.regionBoundaries,
  };
}

/** The files that hold `mesh` under the given name: one, or for tables and Triangle a few. */
export function writeMesh(mesh: MeshData & { readonly format?: string }, name: string, to?: string): Written {
  const format = outputFormat(name, to, mesh.format);
  // Where the tags are written they imply the boundaries. Elsewhere those stay as constraints.
  const implied = format.holds.includes('tags') ? 2 * (mesh.regionBoundaries ?? 0) : 0;
  const own = { ...mesh, constraints: mesh.constraints.subarray(0, mesh.constraints.length - implied) };
  const extension = extensionOf(name);
  const stem = name.slice(0, name.length - extension.length);
  const files = format.write(own, extension).map(({ ending, ...part }) => ({
    ...part,
    name: ending === undefined || ending === extension ? name : stem + ending,
  }));

  const lost = lostGeometry(mesh, format);
  const dropped = [...(mesh.extras ?? [])];
  if (!format.holds.includes('tags') && mesh.regions !== undefined) dropped.push('the tags of the regions');
  if (!format.holds.includes('tags') && mesh.constraintTags !== undefined)
    dropped.push('the tags of the constraints');
  if (!format.holds.includes('holes') && mesh.holes?.length) dropped.push('the hole points');
  const warnings = dropped.length === 0 ? [] : [`the output does not carry ${listed(dropped)}`];
  if (lost.length > 0)
    warnings.push(`${format.title} cannot hold ${listed(lost)}, so the file is not the certified mesh`);
  if (mesh.z !== undefined && heightsDiffer(mesh.coords, mesh.z))
    warnings.push('some equal points differ in z; the triangles use the first of each');
  return { files, warnings, faithful: lost.length === 0 };
}

function lostGeometry({ coords, triangles, constraints }: MeshData, { holds }: Format): string[] {
  const lost =
    !holds.includes('constraints') && constraints.length > 0
      ? [`the ${counted(constraints.length / 2, 'constraint')}`]
      : [];
  if (holds.includes('unused points')) return lost;
  const { same, distinct } = equalPoints(coords);
  const used = new Uint8Array(same.length);
  for (const p of triangles) used[same[p]] = 1;
  const unused = distinct - used.reduce((sum, flag) => sum + flag, 0);
  return unused === 0 ? lost : [...lost, `the ${counted(unused, 'point')} that no triangle uses`];
}

function heightsDiffer(coords: Float64Array, z: Float64Array): boolean {
  return equalPoints(coords).same.some((first, p) => z[first] !== z[p]);
}
