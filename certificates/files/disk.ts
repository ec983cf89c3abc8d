// The disk and standard input, as the files of a job.
import { existsSync } from 'node:fs';
import type { Values } from '../base/option-table.js';
import type { Remark } from '../base/remarks.js';
import { MAX_JSON_BYTES } from '../bytes/json-text.js';
import { namesBeside, type Source } from '../bytes/source.js';
import type { Files, Loaded } from '../run/load.js';
import { requireHeapFor, requireMemoryFor } from './memory.js';
import { OpenFiles, requireOneStandardInput } from './read-files.js';
import { checkTargets } from './write-files.js';

export class Disk implements Files {
  private readonly files = new OpenFiles();
  private readonly opened = new Map<string, Source>();

  /** `paths` and `values` name what will be read and written, so that a clash is refused before any work. */
  constructor(
    paths: readonly (string | undefined)[],
    private readonly values: Values = {},
  ) {
    requireOneStandardInput(...paths, values.triangles, values.constraints, values.against);
  }

  open(path: string): Source {
    const source = this.opened.get(path) ?? this.files.open(path);
    this.opened.set(path, source);
    return source;
  }

  has(path: string): boolean {
    return existsSync(path);
  }

  vetUnpacked(source: Source): void {
    // What is larger is not parsed whole.
    if (source.size <= MAX_JSON_BYTES) requireHeapFor(source);
  }

  async withHdf5(source: Source): Promise<Source> {
    return (await import('../formats/ugrid/hdf5.js')).withHdf5(source);
  }

  vet({ name, file }: Loaded): Remark[] {
    const { output, cert, svg, html, findings } = this.values;
    requireMemoryFor(name, file);
    this.checkTargets([output, cert, svg, html, findings]);
    return [];
  }

  checkTargets(outputs: readonly (string | undefined)[]): void {
    checkTargets(outputs, [...this.opened.keys()]);
  }

  close(): void {
    this.files.close();
  }
}

export function besideOf<T>(path: string, open: (path: string) => T): (ending: string) => T | undefined {
  return (ending) => {
    const found = path === '-' ? undefined : namesBeside(path, ending).find(existsSync);
    return found === undefined ? undefined : open(found);
  };
}
