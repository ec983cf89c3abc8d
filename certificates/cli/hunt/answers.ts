// What the program under test wrote, to a mesh.
import { FlipcertError, inputError } from '../../base/errors.js';
import type { TypedMesh } from '../../base/mesh.js';
import { quoted } from '../../base/words.js';
import { bytesOf, extensionOf, isGzip, type Source, sourceOf } from '../../bytes/source.js';
import { formatOf } from '../../formats/choose.js';
import { readMesh } from '../../formats/formats.js';
import { NAMES } from '../../formats/json/names.js';
import type { MeshFile, ReadOptions } from '../../formats/shared/mesh-file.js';
import { type HuntInput, Misbehaviour } from '../../hunt/index.js';
import { inputFiles, inputLine } from './inputs.js';

const AS_ANSWER: ReadOptions = { plane: 'xy', mayBeEmpty: true };

/** The program says that it failed, and is fit for the next input. */
export class Admission extends Misbehaviour {}

/** `points` are those that bare indices name, if the program was given them in a list. */
export function readAnswer(
  source: Source,
  points: HuntInput['points'] | undefined,
  beside?: ReadOptions['beside'],
): TypedMesh {
  const text = new TextDecoder().decode(bytesOf(source)).trim();
  if (text === '') throw new Misbehaviour('unreadable', `${source.name} is empty`);
  const given = (): HuntInput => {
    if (points === undefined)
      throw inputError('it has no points, and the input file has no list for indices to name');
    return { points };
  };
  try {
    const { coords, triangles, constraints } =
      fromIndices(text, source.name, given) ?? fromFile(source, given, beside);
    return { coords, triangles, constraints };
  } catch (error) {
    if (!(error instanceof FlipcertError)) throw error;
    throw new Misbehaviour('unreadable', `${error.message}; it begins ${quoted(text)}`);
  }
}

/** JSON that has triangles and no points. */
function fromIndices(text: string, name: string, given: () => HuntInput): MeshFile | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof value !== 'object' || value === null || (Array.isArray(value) && Array.isArray(value[0]?.[0])))
    return undefined;
  const members: Record<string, unknown> = Array.isArray(value) ? { triangles: value } : { ...value };
  const has = (names: readonly string[]): boolean =>
    Object.keys(members).some((key) => names.includes(key.toLowerCase()) && members[key] !== null);
  if (typeof members.error === 'string' && !has(NAMES.triangles))
    throw new Admission('crash', members.error.trim().split('\n')[0].slice(0, 200));
  if (has(NAMES.points) || !has(NAMES.triangles)) return undefined;
  return readMesh(sourceOf(JSON.stringify({ ...members, ...given() }), name), {
    ...AS_ANSWER,
    format: 'json',
  });
}

function fromFile(source: Source, given: () => HuntInput, beside: ReadOptions['beside']): MeshFile {
  const extension = extensionOf(source.name);
  // A table by itself cannot be a whole mesh, so its rows are triangles.
  if (!isGzip(source) && formatOf(source).pointsOnly && !beside?.(`.triangles${extension}`)) {
    const points = sourceOf(inputLine(given()), 'input.json');
    const file = readMesh(points, { ...AS_ANSWER, triangles: source });
    if (file.triangles.length === 0 && extension === '') throw inputError(`${source.name} is no mesh`);
    return file;
  }
  const nodes = (ending: string): Source | undefined =>
    ending === '.node' ? sourceOf(inputFiles(given(), 'in.node').get('in.node') ?? '', 'in.node') : undefined;
  return readMesh(source, { ...AS_ANSWER, beside: (ending) => beside?.(ending) ?? nodes(ending) });
}
