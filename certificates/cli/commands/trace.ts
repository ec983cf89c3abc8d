// Runs the paper's own algorithm, from spec/, flip by flip.
import * as spec from '../../../spec/index.js';
import { FlipcertError, inFile, inputError } from '../../base/errors.js';
import { pointAt, type TypedMesh } from '../../base/mesh.js';
import type { Values } from '../../base/option-table.js';
import { counted, place, thousands } from '../../base/words.js';
import { jsonText, textStart } from '../../bytes/encoding.js';
import { parseJson } from '../../bytes/json-text.js';
import { coqRun, decodeTerm } from '../../codec/term.js';
import { paragraph, summary } from '../../diagnose/text.js';
import { unpaired } from '../../engine/shared/halfedges.js';
import { besideOf } from '../../files/disk.js';
import { displayName, withFiles } from '../../files/read-files.js';
import { print } from '../../files/write-files.js';
import { readMesh } from '../../formats/index.js';
import { admitMesh } from '../../jobs/steps/admit.js';
import { examine } from '../../jobs/steps/examine.js';

/** The algorithm takes time that grows with the square of the size, or faster. */
const MAX_DARTS = 6000;

export async function run([path]: string[], flags: Values): Promise<number> {
  const name = displayName(path);
  const start = readInput(path);
  const reason = typeof start === 'string' ? start : spec.violation(start);
  if (typeof start === 'string' || reason !== undefined) {
    await print([paragraph([`refused: ${name}: ${reason}`])], 'stderr');
    return 1;
  }

  const say = async (line: string): Promise<void> =>
    flags.json || flags.coq ? undefined : print([`${line}\n`]);
  const flips: spec.Dart[] = [];
  const mes = [spec.showReal(spec.mes(start))];
  let result = start;
  await say(`start: ${counted(spec.nv(start), 'point')}, ${counted(spec.nd(start), 'dart')}, mes ${mes[0]}`);
  for (const { flipped, map } of spec.run(start)) {
    const [p, q, r, s] = spec.quadrangle(result, flipped).map(place);
    flips.push(flipped);
    mes.push(spec.showReal(spec.mes(map)));
    result = map;
    await say(`flip ${flips.length}: dart ${flipped}, from ${p}-${q} to ${r}-${s}, mes ${mes.at(-1)}`);
  }
  await say(`no_dart_illegal holds after ${counted(flips.length, 'flip')}`);
  if (flags.json) await print([`${JSON.stringify({ flips, mes, result: spec.toNotation(result) })}\n`]);
  if (flags.coq) await print([coqRun(start, flips, result)]);
  return 0;
}

/** The term to start from, or why a mesh has none. */
function readInput(path: string): spec.Fmap | string {
  return withFiles((open) => {
    const source = open(path);
    return inFile(source.name, () => {
      if (!/^\s*\[\s*(\]|\[\s*")/.test(textStart(source)))
        return termOf(readMesh(source, { beside: besideOf(path, open) }));
      const term = decodeTerm(parseJson(jsonText(source)));
      requireSmall(spec.nd(term));
      return term;
    });
  });
}

function termOf(mesh: TypedMesh): spec.Fmap | string {
  if (mesh.constraints.length > 0) throw inputError('the paper has no constraints, and this mesh has some');
  requireSmall(mesh.triangles.length + 3);
  const { report, submission } = examine(admitMesh(mesh));
  if (report.verdict === 'invalid') return `the mesh ${summary(report)}`;
  const { corners, twins, same } = submission.survey;
  const sides = unpaired(twins).length;
  if (sides !== 3)
    return `isTriangulation fails: the outer face has ${sides} darts, and the paper needs a hull that is a triangle`;
  const at = Array.from(same, (_, p) => pointAt(mesh.coords, p));
  const triangle = (_: unknown, k: number): spec.Triangle => [
    corners[3 * k],
    corners[3 * k + 1],
    corners[3 * k + 2],
  ];
  return spec.fromTriangles(at, Array.from({ length: corners.length / 3 }, triangle));
}

function requireSmall(darts: number): void {
  if (darts <= MAX_DARTS) return;
  const limit = `trace is limited to ${thousands(MAX_DARTS)} darts, and this has ${thousands(darts)}`;
  throw new FlipcertError('limit', `${limit}; flipcert repair has no such limit`);
}
