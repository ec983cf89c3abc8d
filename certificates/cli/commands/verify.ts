// flipcert verify: reads a certificate and perhaps a mesh, and accepts or refuses.

import { inputError } from '../../base/errors.js';
import type { Values } from '../../base/option-table.js';
import { commandFor, picked, questionOf } from '../../base/question.js';
import { textsOf } from '../../base/remarks.js';
import { counted, place } from '../../base/words.js';
import { bytesOf } from '../../bytes/source.js';
import { Disk } from '../../files/disk.js';
import { progress } from '../../files/progress.js';
import { displayName } from '../../files/read-files.js';
import { ONLY_OUTLINE, verify } from '../../jobs/verify.js';
import { load, loadInput, notesOn } from '../../run/load.js';
import { deliver } from '../deliver.js';

const HEIGHTS = 'heights are not certified: a certificate holds only the plan of a mesh';

export async function run(paths: string[], values: Values): Promise<number> {
  const [path, meshPath] = paths;
  const name = displayName(path);
  const files = new Disk(paths, values);
  const bytes = bytesOf(files.open(path));
  const mesh = meshPath === undefined ? undefined : await load(meshPath, values, files);
  const input = await loadInput(values, files);
  if (mesh !== undefined) files.vet(mesh);
  const against = input && { ...input.file, name: input.name };
  const judging = picked(values, ({ part }) => part === 'judging');
  const outcome = verify(bytes, mesh?.file, { ...judging, against, onProgress: progress.show });
  if (!outcome.ok && outcome.cause === 'malformed') throw inputError(`${name}: ${outcome.reason}`);

  const { ok, domain, counts, regionSegments, pole } = outcome;
  const subject = mesh?.name ?? 'its mesh';
  const lines = [
    ok
      ? `accepted: ${name} certifies that ${subject} is Delaunay${pole ? ' on the sphere' : ''}${against ? `, and it triangulates ${against.name}` : ''}`
      : `refused: ${name}: ${outcome.reason}`,
  ];
  const sizes = Object.entries(counts ?? {}).map(([noun, count]) =>
    counted(count, noun.slice(0, -1).replace('F', ' f')),
  );
  if (regionSegments !== undefined) sizes.push(`a region of ${counted(regionSegments, 'segment')}`);
  if (pole) sizes.push(`projected from ${place([...pole])}`);
  lines.push(`  ${ok ? 'certified' : 'claimed'}: domain ${domain}, ${sizes.join(', ')}`);
  lines.push(...textsOf(notesOn(mesh, input), 'note', 'command').map((note) => `note: ${note}`));
  const notes = ok && mesh?.file.z !== undefined ? [HEIGHTS] : undefined;
  if (notes) lines.push(`note: ${HEIGHTS}`);
  const isOfPlane =
    mesh !== undefined && !(values.sphere ?? (mesh.file.sphere && values.plane === undefined));
  if (!ok && outcome.cause === 'mismatch' && pole && isOfPlane)
    lines.push(
      `next: ${commandFor('verify', paths, { ...questionOf(values), plane: undefined, sphere: true })}`,
    );
  else if (!ok && outcome.reason === ONLY_OUTLINE && !pole && !against)
    lines.push(
      'note: the domain outline is for a mesh that is meant to have holes or notches',
      `next: ${commandFor('verify', paths, { ...questionOf(values), domain: 'outline' })}`,
    );
  const said = textsOf((ok ? outcome : mesh?.file)?.remarks ?? [], 'warning', 'command');
  const warnings = said.length > 0 ? said : undefined;
  const json = ok ? { ok, domain, counts, regionSegments, pole, notes, warnings } : outcome;
  await deliver([], values.json && json, lines, warnings);
  return ok ? 0 : 1;
}
