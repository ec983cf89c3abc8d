// Checks files on a pool of processes, each within a limit of time. A thread would not do: V8 can end its whole process.
import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { counted } from '../base/words.js';
import { type Checked, type Task, unanswered } from './worker.js';

/** A process that takes one task at a time. */
class Checker {
  private readonly child: ChildProcess;
  private readonly ready: Promise<unknown>;
  private waiting?: { resolve(message: unknown): void; reject(error: Error): void };
  /** Why it takes no more tasks. */
  failure?: Error;

  constructor(private readonly seconds: number | undefined) {
    // The bundle of serve.ts, which starts sooner than its modules.
    const script = fileURLToPath(new URL('../../command/serve.js', import.meta.url));
    this.child = fork(script, seconds === undefined ? [] : ['timed'], {
      // JSON would lose infinities.
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.child.on('message', (message) => this.waiting?.resolve(message));
    this.child.on('error', ({ message }) => this.end(`the process that checks it failed: ${message}`));
    this.child.on('exit', (status, signal) => {
      const how = signal ?? `exit status ${status}`;
      this.end(`the process that checks it ended with ${how}, most likely for lack of memory`);
    });
    this.ready = this.nextMessage();
  }

  /** A file's own faults come back as results. What is thrown here has ended the process. */
  async check(task: Task): Promise<Checked[]> {
    await this.ready;
    const { seconds } = this;
    const timer =
      seconds === undefined
        ? undefined
        : setTimeout(
            () => this.end(`there was no answer within ${counted(seconds, 'second')}`),
            Math.min(Math.ceil(1000 * seconds), 2 ** 31 - 1),
          );
    // If it cannot be sent, the process has died, and its exit says how.
    this.child.send(task, () => undefined);
    return (await this.nextMessage().finally(() => clearTimeout(timer))) as Checked[];
  }

  end(cause = 'the audit is over'): void {
    this.failure ??= new Error(cause);
    this.waiting?.reject(this.failure);
    this.child.kill('SIGKILL');
  }

  private nextMessage(): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      if (this.failure) reject(this.failure);
    });
  }
}

/** In the order of the tasks. `seconds` counts from when a process has started and takes a task. */
export async function checkAll(
  tasks: readonly Task[],
  processes: number,
  seconds: number | undefined,
  onProgress: (fraction: number) => void,
): Promise<Checked[][]> {
  const results: Checked[][] = [];
  let [taken, done] = [0, 0];
  const lane = async (): Promise<void> => {
    let checker: Checker | undefined;
    try {
      for (let k = taken++; k < tasks.length; k = taken++) {
        if (checker === undefined || checker.failure) checker = new Checker(seconds);
        results[k] = await checker
          .check(tasks[k])
          .catch(({ message }: Error) => [unanswered(`${tasks[k].path}: ${message}`)]);
        onProgress(++done / tasks.length);
      }
    } finally {
      checker?.end();
    }
  };
  await Promise.all(Array.from({ length: processes }, lane));
  return results;
}
