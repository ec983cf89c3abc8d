// Pairs each mesh with its input in the folder of --against, by stem.
import { basename, relative, resolve, sep } from 'node:path';
import { extensionOf, partsOf } from '../bytes/source.js';
import { formatsFor } from '../formats/choose.js';

export class Inputs {
  /** Absolute paths, by the stems of their names. */
  private readonly byStem = new Map<string, string[]>();

  constructor(
    private readonly folder: string,
    files: readonly string[],
  ) {
    const all = new Set(files.map((file) => resolve(file)));
    for (const file of all) {
      const { stem, extension } = partsOf(file);
      // Of a set of files, one stands for the input.
      const isCompanion =
        /\.(triangles|constraints)$/.test(stem) ||
        extensionOf(file) === '.ele' ||
        (extension === '.node' && all.has(`${stem}.poly`));
      if (formatsFor(file).length === 0 || isCompanion) continue;
      this.byStem.set(basename(stem), [...(this.byStem.get(basename(stem)) ?? []), file]);
    }
  }

  all(): string[] {
    return [...this.byStem.values()].flat();
  }

  /** `a.1.ele` and `a.out.obj` pair with `a` if nothing has their whole stem. Among namesakes, the folders decide. */
  candidates(mesh: string): string[] {
    const whole = resolve(mesh);
    for (let { stem } = partsOf(whole), last = ''; stem !== last; [last, stem] = [stem, partsOf(stem).stem]) {
      const named = (this.byStem.get(basename(stem)) ?? []).filter((file) => file !== whole);
      const tailOf = (file: string): string => sep + relative(this.folder, partsOf(file).stem);
      const fitting = named.filter((file) => stem.endsWith(tailOf(file)));
      const longest = Math.max(...fitting.map((file) => tailOf(file).length));
      if (named.length > 0)
        return fitting.length > 0 ? fitting.filter((file) => tailOf(file).length === longest) : named;
    }
    return [];
  }
}
