// Finds the meshes that some files, folders and globs name. A mesh of several files counts once.

import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { inputError } from '../base/errors.js';
import { startOf, textStart } from '../bytes/encoding.js';
import { extensionOf } from '../bytes/source.js';
import { besideOf } from '../files/load.js';
import { withFiles } from '../files/read-files.js';
import { formatsFor } from '../formats/choose.js';
import { unpacked } from '../formats/gzip.js';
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
}

export function discover(paths: readonly string[], anyExtension: boolean): Discovery {
  const [meshes, skipped, optional] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const barren: string[] = [];
  for (const path of paths) {
    if (path === '-') throw inputError('audit reads files, not standard input');
    const isFolder = existsSync(path) && statSync(path).isDirectory();
    const named = !isFolder && (existsSync(path) || !isDynamicPattern(path));
    const found = named ? [path] : isFolder ? filesIn(path) : globSync(path, { expandDirectories: false });
    const wanted = found
      .filter((file) => named || anyExtension || isOfKnownFormat(file))
      .filter((file) => !isOwnDocument(file));
    if (wanted.length === 0 && !named) barren.push(path);
    for (const file of wanted) {
      const main = mainFileOf(file);
      if (!named && formatsFor(file).some(({ oftenNoMesh }) => oftenNoMesh)) optional.add(resolve(file));
      (main === undefined && !named && !anyExtension ? skipped : meshes).add(resolve(main ?? file));
    }
  }
  return { meshes: [...meshes], skipped: [...skipped].sort(), optional, barren };
}

export function filesIn(folder: string): string[] {
  return globSync('**/*', { cwd: folder, ignore: ['**/node_modules/**'] }).map((name) => join(folder, name));
}

function isOfKnownFormat(path: string): boolean {
  const rows = formatsFor(path);
  if (rows.length === 0 || rows.some(({ sharesExtension }) => !sharesExtension)) return rows.length > 0;
  try {
    const start = withFiles((open) => startOf(unpacked(open(path))));
    return rows.some(({ signature }) => signature?.test(start));
  } catch {
    return true; // Reading it as a mesh will say what is wrong.
  }
}

/** The file that stands for the set that a file is in; undefined if the set has no triangles. */
function mainFileOf(path: string): string | undefined {
  const [format] = formatsFor(path);
  if (format?.name === 'triangle') return besideOf(path, (name) => name)('.ele');
  if (!format?.pointsOnly) return path;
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
    return /^(FLIPCERT|\s*\{\s*"format"\s*:\s*"flipcert)/.test(withFiles((open) => textStart(open(path))));
  } catch {
    return false; // Reading it as a mesh will say what is wrong.
  }
}
