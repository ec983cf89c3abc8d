// Lists the files in a folder or a glob, with all that could not be looked into.
import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { messageOf } from '../base/errors.js';
import { explained } from './system-errors.js';

export interface Listing {
  readonly files: string[];
  /** Hidden files and folders, node_modules, and what is neither file nor folder. */
  readonly passedOver: string[];
  /** Folders that cannot be read and links that lead nowhere, each with a message. */
  readonly troubles: Map<string, string>;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() === true;
}

/** A name that exists is never a glob. */
export function isGlob(path: string): boolean {
  return statOf(path) === undefined && isDynamicPattern(path);
}

export function walk(top: string, depth: number = Number.POSITIVE_INFINITY): Listing {
  const listing: Listing = { files: [], passedOver: [], troubles: new Map() };
  const visit = (path: string, above: readonly string[]): void => {
    try {
      const stats = statSync(path);
      if (!stats.isDirectory()) return void (stats.isFile() ? listing.files : listing.passedOver).push(path);
      // A link may lead back to a folder that it is in.
      const real = realpathSync(path);
      if (above.includes(real) || above.length >= depth) return;
      for (const name of readdirSync(path).sort()) {
        if (name.startsWith('.') || name === 'node_modules') listing.passedOver.push(join(path, name));
        else visit(join(path, name), [...above, real]);
      }
    } catch (error) {
      listing.troubles.set(path, messageOf(explained(error, 'read', path)));
    }
  };
  visit(top, []);
  return listing;
}

/** The folders at its start are taken as they are named, and so are round brackets in any folder. */
export function glob(pattern: string): Listing {
  const parts = pattern.split(sep === '/' ? '/' : /[\\/]/);
  let known = 0;
  while (known + 1 < parts.length && isFolder(`${parts.slice(0, known + 1).join('/')}/`)) known++;
  const top = known === 0 ? '.' : `${parts.slice(0, known).join('/')}/`;
  const rest = parts
    .slice(known)
    .map((part, k, all) =>
      k + 1 < all.length && !part.includes('|') ? part.replace(/(?<!\\)[()]/g, '\\$&') : part,
    );
  const files = globSync(rest.join('/'), { cwd: top, expandDirectories: false }).map((name) =>
    join(top, name),
  );
  const ending = extname(pattern);
  const couldMatch = ([path]: [string, string]): boolean =>
    isDynamicPattern(ending) || ['', ending].includes(extname(path)) || ending === '' || isFolder(path);
  const { troubles } = walk(top, rest.includes('**') ? undefined : rest.length);
  return { files, passedOver: [], troubles: new Map([...troubles].filter(couldMatch)) };
}
