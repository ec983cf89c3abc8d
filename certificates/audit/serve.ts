// A process of the pool: says that it is ready, then answers each task. It ends when the audit's channel closes.
import checkFile, { type Task } from './worker.js';

async function serve(): Promise<void> {
  // Loading a reader is part of the start, which is not to count against the first mesh.
  if (process.argv[2] === 'timed') await import('../formats/codecs.js');
  process.on('message', async (task: Task) => process.send?.(await checkFile(task)));
  process.send?.('ready');
}

void serve();
