// A path and the input flags, to a mesh.
import { existsSync } from 'node:fs';
import type { MeshFile, ReadOptions } from '../formats/mesh-file.js';
import { readMesh } from '../formats/read.js';
import { extensionOf, type Source } from '../formats/source.js';
import type { InputFlags } from './flags.js';
import { requireMemoryFor } from './memory.js';
import { displayName, requireOneStandardInput, withFiles } from './read-files.js';

export interface Loaded {
  readonly file: MeshFile;
  /** Every file that was read. */
  readonly paths: string[];
}

export function loadMesh(path: string, flags: InputFlags, purpose: ReadOptions['purpose'] = 'mesh'): Loaded {
  requireOneStandardInput(path, flags.triangles, flags.constraints);
  const paths: string[] = [];
  const file = withFiles((openFile) => {
    const open = (name: string): Source => {
      paths.push(name);
      return openFile(name);
    };
    return readMesh(open(path), {
      purpose,
      format: flags.format,
      triangles: flags.triangles === undefined ? undefined : open(flags.triangles),
      constraints: flags.constraints === undefined ? undefined : open(flags.constraints),
      columns: flags.columns?.split(','),
      idColumn: flags.idColumn,
      indexBase: flags.indexBase && ({ 0: 0, 1: 1, id: 'id' } as const)[flags.indexBase],
      decimalMark: flags.decimalMark && (flags.decimalMark === 'comma' ? ',' : '.'),
      regions: flags.regions,
      lines: flags.lines,
      plane: flags.plane,
      float32: flags.float32,
      beside: besideOf(path, open),
    });
  });
  requireMemoryFor(displayName(path), file);
  return { file, paths };
}

/** Finds the files that go with a file: in the letter case of its own extension first, then in the other. */
export function besideOf<T>(path: string, open: (path: string) => T): (ending: string) => T | undefined {
  const stem = path.slice(0, path.length - extensionOf(path).length);
  return (ending) => {
    const names = [stem + ending, stem + ending.toUpperCase()];
    const found =
      path === '-'
        ? undefined
        : (path === stem + extensionOf(path) ? names : names.reverse()).find(existsSync);
    return found === undefined ? undefined : open(found);
  };
}
