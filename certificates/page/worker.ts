// The worker's script: takes a request, tells of its progress, and sends the outcome.
import { inputError, remarkOf } from '../base/errors.js';
import { type Source, sourceOf } from '../bytes/source.js';
import type { Outcome, Request, Step } from './messages.js';
import { work } from './work.js';

/** Larger buffers are handed over and not copied, which would hold up the page. */
const LARGE = 2 ** 20;

async function opened(file: File): Promise<Source> {
  try {
    return sourceOf(new Uint8Array(await file.arrayBuffer()), file.name);
  } catch {
    throw inputError(
      `cannot read ${file.name}: it is a folder, or is too large for a browser, or has changed since it was dropped`,
    );
  }
}

async function outcomeOf({ job, files, choices }: Request): Promise<Outcome> {
  try {
    const sources = await Promise.all(files.map(opened));
    return await work(job, sources, choices, (step) => postMessage({ kind: 'step', ...step } satisfies Step));
  } catch (error) {
    return { kind: 'trouble', remark: remarkOf(error) };
  }
}

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  const outcome = await outcomeOf(data);
  const buffers = Object.values(('plot' in outcome && outcome.plot) || {}).flatMap((value) =>
    ArrayBuffer.isView(value) && value.byteLength > LARGE ? [value.buffer] : [],
  );
  postMessage(outcome, { transfer: [...new Set(buffers)] });
});
