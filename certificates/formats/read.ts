// Reads a mesh from a file and from any tables that go with it.
import { inFile, inputError, NoMesh } from '../base/errors.js';
import { OPTIONS } from '../base/option-table.js';
import { axesOf, doubtsOnPlane, inPlane } from '../base/planes.js';
import { optionNames } from '../base/question.js';
import { fault, note, option, phrase, spoken } from '../base/remarks.js';
import { counted } from '../base/words.js';
import { startOf } from '../bytes/encoding.js';
import { extensionOf, type Source } from '../bytes/source.js';
import { formatNamed, formatOf } from './choose.js';
import { refuseForeign } from './foreign.js';
import type { LineFile } from './shared/line-file.js';
import {
  type MeshFile,
  type Reader,
  type Reading,
  type ReadOptions,
  type Row,
  remarked,
} from './shared/mesh-file.js';
import { doubtsOnHeights } from './shared/no-data.js';
import { withRegionBoundaries } from './shared/regions.js';
import type { withTables } from './table/companions.js';

/** Whether reading needs the code for tables of indices. */
export function takesTables({ pointsOnly }: Reader, { triangles, constraints }: ReadOptions): boolean {
  return pointsOnly === true || triangles !== undefined || constraints !== undefined;
}

/** A table of indices in JSON is a list of numbers, with no words in it. */
const GEOJSON = /"(type|features|geometry|geometries|coordinates)"\s*:/;

/** The format of the file of constraints, if it has lines by coordinates and is no table of indices. */
export function formatOfLines(source: Source | undefined): Row | undefined {
  if (source === undefined) return undefined;
  const format = inFile(source.name, () => formatOf(source));
  if (format.name === 'json') return GEOJSON.test(startOf(source)) ? formatNamed('geojson') : undefined;
  return format.geometries || ['dxf', 'landxml'].includes(format.name) ? format : undefined;
}

export function readAs(
  format: Reader,
  source: Source,
  asked: ReadOptions,
  addTables?: typeof withTables,
  lines?: LineFile,
): MeshFile {
  const options = lines?.leftFor(format, asked) ?? asked;
  refuseOthersOptions(format, options);
  const reading = readOrName(format, source, options);
  const own: MeshFile = {
    ...reading,
    format: reading.format ?? format.name,
    numbering: reading.numbering ?? {},
    notes: [],
    ...(format.terrain && options.purpose !== 'points' && { domain: 'outline' }),
    // With other triangles than its own, the file is no longer the mesh.
    ...((options.triangles || asked.constraints || options.purpose === 'points') && {
      original: undefined,
    }),
  };
  if (own.coords.length === 0 && !options.mayBeEmpty) throw new NoMesh('there are no points');
  const bare = options.lines === false ? withoutLines(own) : own;
  const whole = addTables?.(bare, format, extensionOf(source.name), options) ?? bare;
  const placed = withPlane(options.float32 ? rounded(whole) : whole, format, options);
  const lined = lines?.addTo(placed, format, asked) ?? placed;
  const file = remarked(lined, ...doubtsOnHeights(lined));
  if (options.purpose === 'points')
    return spoken({
      ...file,
      triangles: new Uint32Array(0),
      otherFaces: undefined,
      regions: undefined,
      faceTags: undefined,
      extras: [
        ...(file.extras ?? []),
        ...(file.regions || file.faceTags ? ['the tags of the old triangles'] : []),
      ],
    });
  if (file.triangles.length > 0 || file.otherFaces || options.mayBeEmpty)
    return spoken(withRegions(file, options));
  const tables = format.pointsOnly ? phrase`give them with ${option('triangles')} FILE, or ` : '';
  const words = phrase`the mesh has no triangles: ${tables}make some with flipcert triangulate`;
  throw new NoMesh(fault('no-triangles', {}, option('purpose', 'points'))`${words}`);
}

function refuseOthersOptions({ name: format, title }: Reader, options: ReadOptions): void {
  const name = optionNames(({ formats }) => formats?.includes(format) === false).find(
    (other) => options[other as keyof ReadOptions] !== undefined,
  );
  if (name === undefined) return;
  const forTables = OPTIONS[name].formats?.every((taker) => formatNamed(taker).pointsOnly);
  const why = forTables ? 'is for tables, and this is' : 'does not apply to';
  throw inputError(fault('inapplicable-option', { format })`${option(name)} ${why} ${title}`);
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
    throw inputError(
      fault('too-large', { value })`the coordinate ${value} is too large for ${option('float32')}`,
    );
  };
  return { ...file, coords: file.coords.map(round), z: file.z?.map(round), precision: 'single' };
}

function withPlane(file: MeshFile, { graphics }: Reader, { plane, purpose }: ReadOptions): MeshFile {
  // Bare arrays say nothing of which axis is up, and a mesh in them often comes from graphics.
  const isBare =
    ['json', 'npz', 'npy'].includes(file.format) && purpose !== 'points' && file.triangles.length > 0;
  const source = file.yUp ? 'y-up' : graphics || isBare ? 'graphics' : undefined;
  if (plane === undefined)
    return remarked(file, ...doubtsOnPlane(file, purpose === 'points' ? [] : file.triangles, source));
  if (plane === 'xy') return { ...file, plane };
  const { coords, z } = inPlane(file, plane);
  const judged = note('plane', { plane })`${axesOf(plane)} are judged, and are the x and y of this report`;
  return { ...remarked(file, judged), coords: coords as Float64Array, z: z as Float64Array, plane };
}

function withRegions(file: MeshFile, options: ReadOptions): MeshFile {
  const { regions, constraints, numbering } = file;
  if (regions === undefined || regions.values.length < 2) return file;
  if (options.regions === false)
    return {
      ...file,
      regions: undefined,
      faceTags: undefined,
      extras: [...(file.extras ?? []), 'the tags of the regions'],
    };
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
  const words = phrase`${edges}; ${option('regions', false)} judges them like any other`;
  return {
    ...remarked(file, note('region-boundaries', { count: regionBoundaries })`${words}`),
    constraints: all,
    regionBoundaries,
    numbering: { ...numbering, constraints: numbers },
  };
}
