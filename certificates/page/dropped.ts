// The files dropped on the page, as those of a job. One that plays no part is a question, since it may hold the triangles.
import { inputError } from '../base/errors.js';
import { fault, option, phrase, type Remark, warning } from '../base/remarks.js';
import { listed, quoted } from '../base/words.js';
import { extensionOf, type Source } from '../bytes/source.js';
import { formatNamed } from '../formats/choose.js';
import { NCCOPY, remedyFor } from '../formats/foreign.js';
import { isHdf5 } from '../formats/ugrid/netcdf.js';
import type { Files, Loaded } from '../run/load.js';
import type { Choices } from './messages.js';

/** The chosen one; or else the one that the others would be found beside. */
export function mainOf(
  sources: readonly Source[],
  { file, triangles, constraints, against }: Choices,
): Source {
  const rank = ({ name }: Source): number => {
    if (name === file) return -3;
    if (name === triangles || name === constraints || name === against) return Number.MAX_SAFE_INTEGER;
    return { '.ele': -2, '.poly': -1 }[extensionOf(name)] ?? name.length;
  };
  return sources.toSorted((a, b) => rank(a) - rank(b))[0];
}

export class Dropped implements Files {
  private readonly unread: Set<string>;

  constructor(
    private readonly sources: readonly Source[],
    private readonly choices: Choices,
  ) {
    const names = sources.map(({ name }) => name);
    this.unread = new Set(names);
    const twice = names.find((name, k) => names.indexOf(name) < k);
    if (twice) throw inputError(`two of the files are called ${quoted(twice)}: drop only one`);
    const certificate = names.find((name) => extensionOf(name) === '.flipcert');
    if (certificate)
      throw inputError(
        `${certificate} is a certificate, which flipcert verify checks: here, drop the mesh alone`,
      );
  }

  open(path: string): Source {
    this.unread.delete(path);
    return this.sources.find(({ name }) => name === path) as Source;
  }

  has(path: string): boolean {
    return this.sources.some(({ name }) => name === path);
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

  vet({ name, file, reading }: Loaded): Remark[] {
    const unread = [...this.unread];
    const isChosen = this.choices.file !== undefined || unread.length === 0;
    if (!isChosen)
      throw inputError(
        fault('unread-files', {
          unread,
        })`${name} does not lead to ${listed(unread)}: choose the file to read, and for a table of points its ${option('triangles')} or ${option('constraints')}`,
      );
    // A table's other columns describe its points. Anything else that is passed over may be the triangles.
    const passed = [...(formatNamed(file.format).pointsOnly ? [] : (file.extras ?? [])), ...unread];
    if (reading.purpose === 'points' && this.choices.purpose === undefined && passed.length > 0) {
      const table = unread.length > 0 ? phrase`name a table of ${option('triangles')}, or ` : '';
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
