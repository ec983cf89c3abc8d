// The files dropped on the page, as those of a job. One that plays no part is a question, since it may hold the triangles.
import { inputError } from '../base/errors.js';
import { fault, option, type Remark, warning } from '../base/remarks.js';
import { listed, quoted } from '../base/words.js';
import { extensionOf, type Source } from '../bytes/source.js';
import { formatNamed } from '../formats/choose.js';
import { NCCOPY, remedyFor } from '../formats/foreign.js';
import { isHdf5 } from '../formats/ugrid/netcdf.js';
import type { Files, Loaded } from '../run/load.js';
import type { Choices } from './messages.js';

export function filesOf(sources: readonly Source[]): Files {
  return {
    open: (path) => sources.find(({ name }) => name === path) as Source,
    has: (path) => sources.some(({ name }) => name === path),
  };
}

export class Dropped implements Files {
  /** The main file, once it has been read. */
  loaded?: Loaded;
  private readonly files: Files;
  private readonly unread: Set<string>;

  constructor(
    sources: readonly Source[],
    private readonly choices: Choices,
  ) {
    this.files = filesOf(sources);
    const names = sources.map(({ name }) => name);
    this.unread = new Set(names);
    const twice = names.find((name, k) => names.indexOf(name) < k);
    if (twice) throw inputError(`two of the files are called ${quoted(twice)}: drop only one`);
    const certificate = names.find((name) => extensionOf(name) === '.flipcert');
    if (certificate)
      throw inputError(`${certificate} is a certificate, which flipcert verify checks: here, take it away`);
  }

  open(path: string): Source {
    this.unread.delete(path);
    return this.files.open(path);
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  async withHdf5(source: Source): Promise<Source> {
    if (!isHdf5(source)) return source;
    const ways = `check it with the flipcert command, or ${remedyFor(source, NCCOPY)}`;
    throw inputError(
      fault(
        'needs-hdf5',
      )`${source.name}: this is netCDF-4 or HDF5, and the page reads only classic netCDF: ${ways}`,
    );
  }

  vet(loaded: Loaded): Remark[] {
    this.loaded = loaded;
    const { name, file, reading } = loaded;
    const unread = [...this.unread];
    // A table's other columns describe its points. Anything else that is passed over may be the triangles.
    const passed = [...(formatNamed(file.format).pointsOnly ? [] : (file.extras ?? [])), ...unread];
    if (reading.purpose === 'points' && this.choices.purpose === undefined && passed.length > 0) {
      const table = unread.length > 0 ? 'give each file its role, or ' : '';
      throw inputError(
        fault(
          'no-triangles',
          { passed },
          option('purpose', 'points'),
        )`${name}: no triangles were found, and nothing was taken from ${listed(passed)}: ${table}read it as points to triangulate`,
      );
    }
    if (unread.length === 0) return [];
    return [
      warning('unread-files', { unread })`${listed(unread)} ${unread.length === 1 ? 'is' : 'are'} not read`,
    ];
  }
}
