// Reads a mesh from a file and from any tables that go with it.

import { inputError, NoMesh } from '../base/errors.js';
import { axesOf, doubtsOnPlane, inPlane, requirePlane } from '../base/planes.js';
import { counted } from '../base/words.js';
import { startOf } from '../bytes/encoding.js';
import { extensionOf, type Source } from '../bytes/source.js';
import { refuseForeign } from './foreign.js';
import type { MeshFile, Reader, Reading, ReadOptions } from './shared/mesh-file.js';
import { withRegionBoundaries } from './shared/regions.js';
import type { withTables } from './table/companions.js';

/** Whether reading needs the code for tables of indices. */
export function takesTables({ pointsOnly }: Reader, { triangles, constraints }: ReadOptions): boolean {
  return pointsOnly === true || triangles !== undefined || constraints !== undefined;
}

export function readAs(
  format: Reader,
  source: Source,
  options: ReadOptions,
  addTables?: typeof withTables,
): MeshFile {
  for (const [flag, value] of Object.entries({ columns: options.columns, 'id-column': options.idColumn }))
    if (value !== undefined && !format.pointsOnly)
      throw inputError(`--${flag} is for tables, and this is ${format.title}`);
  for (const [option, flag] of [
    ['surface', '--surface'],
    ['regionArray', '--region-array'],
  ] as const)
    if (options[option] !== undefined && !format.takes?.includes(option))
      throw inputError(`${flag} does not apply to ${format.title}`);
  const reading = readOrName(format, source, options);
  const own: MeshFile = {
    ...reading,
    format: reading.format ?? format.name,
    numbering: reading.numbering ?? {},
    notes: reading.notes ?? [],
    ...(format.terrain && options.purpose !== 'points' && { domain: 'outline' }),
    // With other triangles than its own, the file is no longer the mesh.
    ...((options.triangles || options.constraints || options.purpose === 'points') && {
      original: undefined,
    }),
  };
  if (own.coords.length === 0 && !options.mayBeEmpty) throw new NoMesh('there are no points');
  const bare = options.lines === false ? withoutLines(own) : own;
  const whole = addTables?.(bare, format, extensionOf(source.name), options) ?? bare;
  const file = withPlane(options.float32 ? rounded(whole) : whole, format, options);
  if (options.purpose === 'points')
    return {
      ...file,
      triangles: new Uint32Array(0),
      regions: undefined,
      extras: [...(file.extras ?? []), ...(file.regions ? ['the tags of the old triangles'] : [])],
    };
  if (file.triangles.length > 0 || options.mayBeEmpty) return withRegions(file, options);
  throw new NoMesh(
    `the mesh has no triangles: ${format.pointsOnly ? 'give them with --triangles FILE, or ' : ''}make some with flipcert triangulate`,
  );
}

function readOrName(format: Reader, source: Source, options: ReadOptions): Reading {
  try {
    return format.read(source, options);
  } catch (error) {
    if (options.format === undefined && !format.signature?.test(startOf(source))) refuseForeign(source);
    throw error;
  }
}

function withoutLines(file: MeshFile): MeshFile {
  if (file.constraints.length === 0) return file;
  return {
    ...file,
    constraints: new Uint32Array(0),
    constraintTags: undefined,
    extras: [...(file.extras ?? []), 'the lines'],
  };
}

function rounded(file: MeshFile): MeshFile {
  const round = (value: number): number => {
    if (Number.isFinite(Math.fround(value))) return Math.fround(value);
    throw inputError(`the coordinate ${value} is too large for --float32`);
  };
  return { ...file, coords: file.coords.map(round), z: file.z?.map(round), precision: 'single' };
}

function withPlane(file: MeshFile, { graphics }: Reader, { plane, purpose }: ReadOptions): MeshFile {
  requirePlane(plane);
  const source = file.yUp ? 'y-up' : graphics ? 'graphics' : undefined;
  if (plane === undefined) {
    const doubts = doubtsOnPlane(file, purpose === 'points' ? [] : file.triangles, source);
    return doubts.length === 0 ? file : { ...file, warnings: [...(file.warnings ?? []), ...doubts] };
  }
  if (plane === 'xy') return { ...file, plane };
  const { coords, z } = inPlane(file, plane);
  return {
    ...file,
    coords: coords as Float64Array,
    z: z as Float64Array,
    plane,
    notes: [...file.notes, `${axesOf(plane)} are judged, and are the x and y of this report`],
  };
}

function withRegions(file: MeshFile, options: ReadOptions): MeshFile {
  const { regions, constraints, numbering } = file;
  if (regions === undefined || regions.values.length < 2) return file;
  if (options.regions === false)
    return { ...file, regions: undefined, extras: [...(file.extras ?? []), 'the tags of the regions'] };
  const all = withRegionBoundaries(file, regions);
  const regionBoundaries = (all.length - constraints.length) / 2;
  if (regionBoundaries === 0) return file;
  const edges = counted(
    regionBoundaries,
    'edge between regions counts as a constraint',
    'edges between regions count as constraints',
  );
  // They are numbered on from the file's own constraints.
  const own = numbering.constraints;
  const numbers =
    typeof own === 'object' ? Float64Array.from({ length: all.length / 2 }, (_, c) => own[c] ?? c + 1) : own;
  return {
    ...file,
    constraints: all,
    regionBoundaries,
    numbering: { ...numbering, constraints: numbers },
    notes: [...file.notes, `${edges}; --no-regions judges them like any other`],
  };
}
