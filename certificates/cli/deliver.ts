// The end of a command: files written, then the report printed.
import { extname } from 'node:path';
import type { Certificate } from '../base/certificate.js';
import { printable } from '../base/words.js';
import { certificateChunks } from '../codec/encode.js';
import { paragraph, warningLines } from '../diagnose/text.js';
import { progress } from '../files/progress.js';
import type { Standard } from '../files/standard.js';
import { type Output, printLast, writeAll } from '../files/write-files.js';

export function certificateOutput(path: string, certificate: Certificate): Output {
  return {
    path,
    chunks: certificateChunks(certificate, extname(path).toLowerCase() === '.json' ? 'json' : 'binary'),
  };
}

/** The report gives way, to standard error, when a file goes to standard output. */
export async function deliver(
  outputs: readonly Output[],
  json: object | false | undefined,
  lines: readonly string[],
  warnings?: readonly string[],
): Promise<void> {
  await writeAll(
    outputs.map(({ path, chunks }) => ({ path, chunks: path === '-' ? chunks : progress.along(chunks) })),
  );
  const stream = outputs.some(({ path }) => path === '-') ? 'stderr' : 'stdout';
  await tell(stream, json, lines, warnings);
}

/** Warnings go to standard error, whatever else is printed. */
export async function tell(
  stream: Standard,
  json: object | false | undefined,
  lines: readonly string[],
  warnings?: readonly string[],
): Promise<void> {
  await printLast(json ? `${printable(JSON.stringify(json))}\n` : paragraph(lines), stream);
  if (warnings?.length) await printLast(paragraph(warningLines({ warnings })), 'stderr');
}
