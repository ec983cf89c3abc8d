// The folder of a hunt: each fault's input, mesh and picture, under a name made from the input.

import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import * as t from 'io-ts';
import { FlipcertError, inFile, inputError } from '../../base/errors.js';
import { type TypedMesh, typedMesh } from '../../base/mesh.js';
import { toBytes } from '../../bytes/chunks.js';
import { jsonText } from '../../bytes/encoding.js';
import { decode } from '../../bytes/json-shapes.js';
import { parseJson } from '../../bytes/json-text.js';
import { bytesOf, sourceOf } from '../../bytes/source.js';
import type { FullReport } from '../../diagnose/report.js';
import { withFiles } from '../../files/read-files.js';
import { explained } from '../../files/system-errors.js';
import { writeAll } from '../../files/write-files.js';
import { writeMesh } from '../../formats/formats.js';
import { drawingOf, type Fault, type HuntInput, type Kind, type SavedInput } from '../../hunt/index.js';
import { isValid, kindOf } from '../../hunt/input.js';
import { originOf, type Standard } from '../../hunt/trial.js';
import { triangulate } from '../../jobs/triangulate.js';
import type { Output } from '../../run/load.js';
import { pictureOf } from '../../run/outputs.js';
import { runJob } from '../../run/run.js';
import { inputLine } from './inputs.js';

const INPUT = '.input.json';
/** Beside an input, the family that it came from. The input itself stays as the program was given it. */
const FAMILY = '.family';
const Pairs = t.array(t.tuple([t.number, t.number]));
export const Input: t.Type<HuntInput> = t.intersection([
  t.type({ points: Pairs }),
  t.partial({ constraints: Pairs, rings: t.array(t.array(t.number)) }),
]);

export interface Paths {
  readonly input: string;
  /** Null if the program gave none. */
  readonly mesh: string | null;
  readonly picture: string | null;
}

/** Refuses, before the hunt, a folder that could not take what it finds. */
export function requireFolder(folder: string): void {
  if (folder === '-' || folder === '')
    throw inputError('a hunt saves several files, so -o must name a folder');
  let nearest = resolve(folder);
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  if (!statSync(nearest).isDirectory()) throw inputError(`cannot write in ${folder}: a file is in the way`);
  try {
    accessSync(nearest, constants.R_OK | constants.W_OK);
  } catch (error) {
    throw explained(error, 'write', `in ${folder}`);
  }
}

export function readInput(path: string, mayCross: boolean): HuntInput {
  return withFiles((open) => {
    const source = open(path);
    return inFile(source.name, () => {
      const { points, constraints, rings } = decode(Input, parseJson(jsonText(source)));
      const input = { points, ...(constraints && { constraints }), ...(rings && { rings }) };
      if (isValid(input, mayCross)) return input;
      throw inputError(
        'an input needs three points or more, constraints that do not cross, and rings that make one simple polygon',
      );
    });
  });
}

function familyOf(input: string): string | undefined {
  const path = input.slice(0, -INPUT.length) + FAMILY;
  return existsSync(path)
    ? withFiles((open) => new TextDecoder().decode(bytesOf(open(path))).trim())
    : undefined;
}

export function savedInputs(
  folder: string,
  kind: Kind,
  mayCross: boolean,
): { inputs: SavedInput[]; warnings: string[] } {
  const inputs = new Map<string, SavedInput>();
  const warnings: string[] = [];
  for (const name of existsSync(folder) ? readdirSync(folder).sort() : []) {
    if (!(name.startsWith(`${kind}-`) && name.endsWith(INPUT))) continue;
    try {
      const input = readInput(join(folder, name), mayCross);
      if (kindOf(input) !== kind)
        warnings.push(`${join(folder, name)} is not an input of ${kind}; it is not tried`);
      else
        inputs.set(inputLine(input), {
          ...input,
          family: familyOf(join(folder, name)) ?? inputs.get(inputLine(input))?.family,
        });
    } catch (error) {
      if (!(error instanceof FlipcertError)) throw error;
      warnings.push(`${error.message}; it is not tried`);
    }
  }
  return { inputs: [...inputs.values()], warnings };
}

export async function saveFaults(
  folder: string,
  kind: Kind,
  faults: readonly Fault<FullReport>[],
  asks: Standard,
): Promise<Paths[]> {
  if (faults.length === 0) return [];
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explained(error, 'write', folder);
  }
  const outputs: Output[] = [];
  const paths: Paths[] = [];
  for (const fault of faults) {
    const text = inputLine(fault.input);
    const digest = createHash('sha256').update(text).digest('hex').slice(0, 8);
    const stem = freeStem(join(folder, `${kind}-${fault.kinds[0]}-${digest}`), text, outputs);
    const [input, mesh, picture] = [INPUT, '.mesh.json', '.svg'].map((ending) => stem + ending);
    // Where the program gave no mesh, the picture is of a right one.
    const answer = toBytes(writeMesh(fault.mesh ?? rightAnswer(fault.input), mesh).files[0].chunks);
    const name = fault.mesh ? mesh : `the answer that was due for ${input}`;
    const files = {
      open: (path: string) => sourceOf(path === input ? text : answer, path),
      has: () => false,
    };
    const outcome = await runJob({ job: 'check', path: name, values: { ...asks, against: input }, files });
    outputs.push({ path: input, chunks: [text] }, { path: picture, chunks: [await pictureOf(outcome)] });
    if (fault.mesh) outputs.push({ path: mesh, chunks: [answer] });
    const family = originOf(fault);
    if (family !== undefined) outputs.push({ path: stem + FAMILY, chunks: [`${family}\n`] });
    paths.push({ input, mesh: fault.mesh ? mesh : null, picture });
  }
  await writeAll(outputs);
  return paths;
}

/** Files are replaced only beside this very input, where an earlier hunt put them. */
function freeStem(wanted: string, text: string, taken: readonly Output[]): string {
  for (let count = 1; ; count++) {
    const stem = count === 1 ? wanted : `${wanted}-${count}`;
    const input = stem + INPUT;
    if (taken.some(({ path }) => path === input)) continue;
    if (![INPUT, FAMILY, '.mesh.json', '.svg'].some((ending) => existsSync(stem + ending))) return stem;
    if (existsSync(input) && statSync(input).isFile() && readFileSync(input, 'utf8') === text) return stem;
  }
}

function rightAnswer(input: HuntInput): TypedMesh {
  try {
    return triangulate(drawingOf(input), { domain: input.rings ? 'outline' : 'hull', split: true }).mesh;
  } catch (error) {
    // Its points are all on one line.
    if (error instanceof FlipcertError && error.code === 'input')
      return typedMesh({ coords: input.points.flat(), triangles: [] }, true);
    throw error;
  }
}
