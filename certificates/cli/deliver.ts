// The end of a command: files written, then the report printed.
import { printable } from '../base/words.js';
import { paragraph, warningLines } from '../diagnose/text.js';
import { progress } from '../files/progress.js';
import { printLast, writeAll } from '../files/write-files.js';
import type { Output } from '../run/load.js';

/** The report gives way, to standard error, when a file goes to standard output. */
export async function deliver(
  outputs: readonly Output[],
  json: object | false | undefined,
  lines: readonly string[],
  warnings?: readonly string[],
  isPiped: boolean = false,
): Promise<void> {
  await writeAll(
    outputs.map(({ path, chunks }) => ({ path, chunks: path === '-' ? chunks : progress.along(chunks) })),
  );
  const stream = isPiped || outputs.some(({ path }) => path === '-') ? 'stderr' : 'stdout';
  await printLast(json ? `${printable(JSON.stringify(json))}\n` : paragraph(lines), stream);
  if (warnings?.length) await printLast(paragraph(warningLines({ warnings })), 'stderr');
}
