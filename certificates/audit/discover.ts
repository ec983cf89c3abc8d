// Finds the meshes that some files, folders and globs name. A mesh of several files counts once.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { inputError } from '../base/errors.js';
import { startOf, textStart } from '../bytes/encoding.js';
import { extensionOf } from '../bytes/source.js';
import { besideOf } from '../files/disk.js';
import { withFiles } from '../files/read-files.js';
import { glob, isFolder, isGlob, walk } from '../files/walk.js';
import { formatsFor } from '../formats/choose.js';
import { unpacked } from '../formats/gzip.js';
import type { Row } from '../formats/shared/mesh-file.js';
import { hasPolygonColumn } from '../formats/table/geometry-layout.js';

export interface Discovery {
  /** Absolute paths. */
  readonly meshes: string[];
  /** Files in a folder or a glob that have a mesh format's extension, and hold only points. */
  readonly skipped: string[];
  /** Those of the meshes that were not named, and are of a format that often holds other things. */
  readonly optional: ReadonlySet<string>;
  /** Folders and globs in which there is no file at all. */
  readonly barren: string[];
  /** Files of no known format, and hidden ones. */
  readonly unknown: string[];
  /** Folders that cannot be read and links that lead nowhere, each with a message. */
  readonly troubles: ReadonlyMap<string, string>;
}

export function discover(paths: readonly string[], anyExtension: boolean): Discovery {
  const [meshes, skipped, optional, unknown] = [0, 1, 2, 3].map(() => new Set<string>());
  const troubles = new Map<string, string>();
  const barren: string[] = [];
  for (const path of paths) {
    if (path === '-') throw inputError('audit reads files, not standard input');
    const listing = isFolder(path) ? walk(path) : isGlob(path) ? glob(path) : undefined;
    const named = listing === undefined;
    for (const [place, message] of listing?.troubles ?? []) troubles.set(resolve(place), message);
    for (const file of listing?.passedOver ?? []) unknown.add(resolve(file));
    let wanted = listing?.troubles.size ?? 0;
    for (const file of listing?.files ?? [path]) {
      if (isOwnDocument(file)) continue;
      if (!named && !anyExtension && !isOfKnownFormat(file)) {
        unknown.add(resolve(file));
        continue;
      }
      wanted++;
      const main = mainFileOf(file);
      if (!named && formatsFor(file).some(({ oftenNoMesh }) => oftenNoMesh)) optional.add(resolve(file));
      (main === undefined && !named && !anyExtension ? skipped : meshes).add(resolve(main ?? file));
    }
    if (wanted === 0 && !named) barren.push(path);
  }
  return {
    meshes: [...meshes],
    skipped: [...skipped].sort(),
    optional,
    barren,
    unknown: [...unknown].sort(),
    troubles,
  };
}

function isOfKnownFormat(path: string): boolean {
  const rows = formatsFor(path);
  if (rows.length === 0 || rows.some(({ sharesExtension }) => !sharesExtension)) return rows.length > 0;
  return beginsAsOneOf(rows, path);
}

function beginsAsOneOf(rows: readonly Row[], path: string): boolean {
  try {
    const start = withFiles((open) => startOf(unpacked(open(path))));
    return rows.some(({ signature }) => signature?.test(start));
  } catch {
    return true; // Reading it as a mesh will say what is wrong.
  }
}

/** The file that stands for the set that a file is in; undefined if the set has no triangles. */
function mainFileOf(path: string): string | undefined {
  const [format, ...others] = formatsFor(path);
  if (format?.name === 'triangle') return besideOf(path, (name) => name)('.ele');
  if (!format?.pointsOnly || (others.length > 0 && beginsAsOneOf(others, path))) return path;
  if (format.name !== 'npy' && holdsPolygons(path)) return path;
  const points = path.replace(/\.(triangles|constraints)(?=\.\w+(\.gz)?$)/i, '');
  return besideOf(points, (name) => name)(`.triangles${extensionOf(path)}`) === undefined
    ? undefined
    : points;
}

function holdsPolygons(path: string): boolean {
  try {
    return withFiles((open) => hasPolygonColumn(unpacked(open(path))));
  } catch {
    return false;
  }
}

/** Certificates and baselines often lie among the meshes. */
function isOwnDocument(path: string): boolean {
  try {
    return (
      statSync(path).isFile() &&
      /^(FLIPCERT|\s*\{\s*"format"\s*:\s*"flipcert)/.test(withFiles((open) => textStart(open(path))))
    );
  } catch {
    return false; // Reading it as a mesh will say what is wrong.
  }
}
