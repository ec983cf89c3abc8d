// Guesses, from what each file holds, the roles that the user has not chosen.
import { NoMesh, remarkOf } from '../base/errors.js';
import { extensionOf, namesBeside, type Source } from '../bytes/source.js';
import { formatOf } from '../formats/choose.js';
import { unpacked } from '../formats/gzip.js';
import { formatOfLines } from '../formats/read.js';
import type { Row } from '../formats/shared/mesh-file.js';
import { axisColumns } from '../formats/table/headings.js';
import { layoutOf } from '../formats/table/layout.js';
import { load } from '../run/load.js';
import { filesOf } from './dropped.js';
import type { Choices } from './messages.js';
import { type Role, type Roles, SLOTS } from './roles.js';

/** `pairs` and `triples` are rows of whole numbers, which may be indices or points. */
type Content = 'mesh' | 'points' | 'lines' | 'polygons' | 'pairs' | 'triples' | 'unknown';

const OF_SEGMENTS = /constraint|segment|edge|break|line/i;
const OF_TRIANGLES = /tri|ele[m.]|face|cell|simpl/i;

export const isTextTable = ({ pointsOnly, name }: Row): boolean => pointsOnly === true && name !== 'npy';

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Undefined if it has none that is read. */
export const formatIfAny = (source: Source): Row | undefined => attempt(() => formatOf(unpacked(source)));

function companionsOf(name: string): string[] {
  const own = extensionOf(name);
  const endings = { '.ele': ['.node', '.poly'], '.poly': ['.node'] }[own];
  return (endings ?? [`.triangles${own}`, `.constraints${own}`]).flatMap((one) => namesBeside(name, one));
}

/** How many columns a table has, if its first rows could be indices. */
function indexWidth(source: Source): number | undefined {
  const { headings = [], numeric, sample } = layoutOf(source);
  const [x, y] = axisColumns(headings);
  const areWhole = sample.every((row) => numeric.every((k) => /^\d+$/.test(row[k] ?? '')));
  return areWhole && x.length * y.length === 0 && numeric.length > 1 && numeric.length < 5
    ? numeric.length
    : undefined;
}

/** No fault is reported from here: the job meets it again, in the file's role. */
async function contentOf(source: Source, sources: readonly Source[]): Promise<Content> {
  const format = formatIfAny(source);
  if (format === undefined) return 'unknown';
  const { name } = source;
  const files = filesOf(sources);
  const indices = (width: number): Content => (width === 2 || OF_SEGMENTS.test(name) ? 'pairs' : 'triples');
  const hasTables = companionsOf(name).some(files.has);
  const width = isTextTable(format) && !hasTables && attempt(() => indexWidth(unpacked(source)));
  if (width) return indices(width);
  const isMesh = await load(name, { purpose: 'mesh' }, files).then(
    () => true,
    (error: unknown) =>
      !(error instanceof NoMesh) &&
      !(format.pointsOnly && !hasTables) &&
      !remarkOf(error).settledBy.some(({ option }) => option === 'purpose'),
  );
  if (isMesh) return 'mesh';
  const file = (await load(name, { purpose: 'points' }, files).catch(() => undefined))?.file;
  if (attempt(() => formatOfLines(unpacked(source)))) {
    if (file?.polygons?.length) return 'polygons';
    if (file?.constraints.length !== 0) return 'lines';
  }
  const isBare = file !== undefined && ['json', 'npy'].includes(file.format) && !file.constraints.length;
  const isIndex = (value: number): boolean => Number.isInteger(value) && value >= 0;
  return isBare && file.coords.every(isIndex) && (file.z?.every(isIndex) ?? true)
    ? indices(file.z ? 3 : 2)
    : 'points';
}

/** Of two files that fit one role, the later takes it. */
export async function rolesOf(sources: readonly Source[], choices: Choices): Promise<Roles> {
  const inUse = sources.filter(({ name }) => !choices.unused?.includes(name));
  const companions = new Set(inUse.flatMap(({ name }) => companionsOf(name)));
  const free = inUse.filter(({ name }) => !companions.has(name) && !SLOTS.some((s) => choices[s] === name));
  const contents = new Map<string, Content>();
  // A lone file has nothing to be told from, and may be large.
  const isLone = free.length === 1 && choices.file === undefined;
  for (const source of free) {
    const usual = formatIfAny(source)?.pointsOnly ? 'points' : 'mesh';
    contents.set(source.name, isLone ? usual : await contentOf(source, inUse));
  }

  const left = [...contents.keys()];
  const take = (kinds: Content[], fits = (_: string): boolean => true): string | undefined => {
    const at = left.findLastIndex((name) => kinds.includes(contents.get(name) as Content) && fits(name));
    return at === -1 ? undefined : left.splice(at, 1)[0];
  };
  const main =
    choices.file ??
    take(['unknown'], (name) => name === left.at(-1)) ??
    take(['mesh']) ??
    take(['points']) ??
    take(['pairs', 'triples'], (name) => !OF_SEGMENTS.test(name) && !OF_TRIANGLES.test(name)) ??
    take(['polygons']) ??
    take(['lines']) ??
    left.shift();
  const isChosen = choices.file !== undefined;
  const isTable = inUse.some((source) => source.name === main && formatIfAny(source)?.pointsOnly);
  const hasOwn = isChosen ? choices.purpose === 'mesh' && !isTable : contents.get(main ?? '') === 'mesh';
  const takesTriangles = !hasOwn && !(isChosen && choices.purpose === 'points');
  const triangles = choices.triangles ?? (takesTriangles ? take(['triples']) : undefined);
  const isMesh = hasOwn || triangles !== undefined || (isChosen && choices.purpose === 'mesh');
  // Constraints excuse illegal edges, so beside a mesh whole numbers are taken for them only by their name.
  const constraints =
    choices.constraints ??
    take(isMesh ? ['lines'] : ['lines', 'polygons']) ??
    take(['pairs'], (name) => !hasOwn || OF_SEGMENTS.test(name));
  const against = choices.against ?? (isMesh ? take(['points', 'polygons', 'pairs', 'triples']) : undefined);

  const cast = new Map<string | undefined, Role>([
    [constraints, 'constraints'],
    [against, 'against'],
    [triangles, 'triangles'],
    [main, isMesh || against !== undefined ? 'mesh' : 'points'],
  ]);
  const found = [main, against].flatMap((name) => (name === undefined ? [] : companionsOf(name)));
  const isFound = (name: string): boolean => found.includes(name) && !choices.unused?.includes(name);
  return new Map(
    sources.map(({ name }) => [name, cast.get(name) ?? (isFound(name) ? 'companion' : 'unused')]),
  );
}
