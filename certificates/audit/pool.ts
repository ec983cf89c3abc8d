// Checks files on a pool of threads, each within a limit of time.
import { counted } from '../base/words.js';
import { type Checked, type Task, unanswered } from './worker.js';

/** In the order of the tasks. `seconds` counts from when a thread takes a task. */
export async function checkAll(
  tasks: readonly Task[],
  threads: number,
  seconds: number | undefined,
  onProgress: (fraction: number) => void,
): Promise<Checked[][]> {
  // It is an ES module alone, which the command's bundles can load only in this way.
  const { Tinypool } = await import('tinypool');
  const pool = new Tinypool({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
  });
  const results: Checked[][] = [];
  let [taken, done] = [0, 0];
  const lane = async (): Promise<void> => {
    for (let k = taken++; k < tasks.length; k = taken++) {
      const signal =
        seconds === undefined
          ? undefined
          : AbortSignal.timeout(Math.min(Math.ceil(1000 * seconds), 2 ** 31 - 1));
      // A file's own faults come back as results. What is thrown here ended its thread.
      results[k] = await pool.run(tasks[k], { signal }).catch((error: Error) => {
        const cause = signal?.aborted
          ? `there was no answer within ${counted(seconds ?? 0, 'second')}`
          : error.message;
        return [unanswered(`${tasks[k].path}: ${cause}`)];
      });
      onProgress(++done / tasks.length);
    }
  };
  try {
    await Promise.all(Array.from({ length: threads }, lane));
    return results;
  } finally {
    await pool.destroy();
  }
}
