// Reads the mesh that some dropped files make. A file that plays no part is a question, since it may hold the triangles.
import { FlipcertError, NoMesh } from '../base/errors.js';
import { listed, quoted } from '../base/words.js';
import { extensionOf, namesBeside, type Source } from '../bytes/source.js';
import { formatNamed } from '../formats/choose.js';
import { readOptionsOf } from '../formats/flags.js';
import { readMesh } from '../formats/formats.js';
import type { MeshFile } from '../formats/shared/mesh-file.js';
import type { Choices } from './messages.js';

export class Question extends FlipcertError {
  constructor(
    message: string,
    readonly asks: keyof Choices,
  ) {
    super('input', message);
  }
}

export interface Dropped {
  readonly name: string;
  readonly file: MeshFile;
  readonly isPoints: boolean;
}

/** The chosen one; or else the one that the others would be found beside. */
export function mainOf(sources: readonly Source[], { file, triangles, constraints }: Choices): Source {
  const rank = ({ name }: Source): number => {
    if (name === file) return -3;
    if (name === triangles || name === constraints) return Number.MAX_SAFE_INTEGER;
    return { '.ele': -2, '.poly': -1 }[extensionOf(name)] ?? name.length;
  };
  return sources.toSorted((a, b) => rank(a) - rank(b))[0];
}

export function readDropped(sources: readonly Source[], choices: Choices, keepOriginal: boolean): Dropped {
  const twice = sources.find(({ name }, k) => sources.findIndex((other) => other.name === name) < k);
  if (twice)
    throw new FlipcertError('input', `two of the files are called ${quoted(twice.name)}: drop only one`);
  const certificate = sources.find(({ name }) => extensionOf(name) === '.flipcert');
  if (certificate)
    throw new FlipcertError(
      'input',
      `${certificate.name} is a certificate, which flipcert verify checks: here, drop the mesh alone`,
    );
  const main = mainOf(sources, choices);
  const unread = new Set(sources.filter((source) => source !== main));
  const open = (...names: (string | undefined)[]): Source | undefined => {
    const [found] = names.flatMap((name) => sources.filter((source) => source.name === name));
    unread.delete(found);
    return found;
  };
  const read = (purpose: 'mesh' | 'points'): Dropped => ({
    name: main.name,
    isPoints: purpose === 'points',
    file: readMesh(main, {
      ...readOptionsOf(choices, purpose),
      triangles: open(choices.triangles),
      constraints: open(choices.constraints),
      beside: (ending) => open(...namesBeside(main.name, ending)),
      keepOriginal,
    }),
  });
  let dropped: Dropped;
  try {
    dropped = read(choices.purpose ?? 'mesh');
  } catch (error) {
    if (!(error instanceof NoMesh)) throw error;
    dropped = read('points');
    // A table's other columns describe its points. Anything else that is passed over may be the triangles.
    const passed = [
      ...(formatNamed(dropped.file.format).pointsOnly ? [] : (dropped.file.extras ?? [])),
      ...[...unread].map(({ name }) => name),
    ];
    if (passed.length > 0 && (choices.file !== undefined || unread.size === 0))
      throw new Question(
        `${main.name}: no triangles were found, and nothing was taken from ${listed(passed)}: ${unread.size > 0 ? 'name a table of --triangles, or ' : ''}read it as points to triangulate`,
        'purpose',
      );
  }
  if (unread.size === 0) return dropped;
  const others = listed([...unread].map(({ name }) => name));
  if (choices.file === undefined)
    throw new Question(
      `${main.name} does not lead to ${others}: choose the file to read, and for a table of points its --triangles or --constraints`,
      'file',
    );
  const warnings = [
    ...(dropped.file.warnings ?? []),
    `${others} ${unread.size === 1 ? 'is' : 'are'} not read`,
  ];
  return { ...dropped, file: { ...dropped.file, warnings } };
}
