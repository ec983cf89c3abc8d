// One process of the program under test: what it prints, how it ends, and the end of all that it started.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { counted, roughly } from '../../base/words.js';
import { systemCode } from '../../files/system-errors.js';
import { CannotStart, Misbehaviour } from '../../hunt/index.js';
import { killFamily, type Reaper } from './reaper.js';

const MOST_MEGABYTES = 16;
const KEPT_COMPLAINT = 4096;
/** How long a pipe may stay open after the process has ended, held by something that we cannot reach. */
const LINGER_MS = 500;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const NEWLINE = 10;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such program, or no such interpreter as its first line names',
  EACCES: 'it is not executable',
};

export class Child {
  private readonly process: ChildProcessWithoutNullStreams;
  private printed: Buffer[] = [];
  private size = 0;
  private complaint = '';
  private failure?: Error;
  private ending?: { code: number | null; signal: string | null };
  private killed = false;
  private changed = (): void => {};

  /** With `heard` false, its standard output is chatter, and the answer is elsewhere. */
  constructor(
    [command, ...words]: readonly string[],
    private readonly reaper: Reaper,
    heard = true,
  ) {
    const unstarted = (error: unknown): Error => {
      const cause = CAUSES[systemCode(error) ?? ''] ?? (error as Error).message;
      const advice = /\s/.test(command) ? '; no shell is used, so give each word by itself' : '';
      return new CannotStart(`cannot start ${command}: ${cause}${advice}`);
    };
    try {
      // A group of its own can be killed whole, and does not take the terminal's Ctrl-C for a crash.
      this.process = spawn(command, words, { detached: process.platform !== 'win32', windowsHide: true });
    } catch (error) {
      throw unstarted(error);
    }
    const { pid, stdin, stdout, stderr } = this.process;
    this.process.on('error', (error) => this.fail(unstarted(error)));
    if (pid === undefined) return;
    reaper.watch(pid);
    // A program need not read its input.
    stdin.on('error', () => {});
    stdout.on('data', (chunk: Buffer) => heard && this.hear(chunk));
    stderr.setEncoding('utf8').on('data', (text: string) => {
      this.complaint = (this.complaint + text).slice(-KEPT_COMPLAINT);
    });
    this.process.on('exit', (code, signal) => {
      this.killAll();
      const ended = (): void => {
        clearTimeout(timer);
        this.ending = { code, signal };
        this.changed();
      };
      const timer = setTimeout(ended, LINGER_MS).unref();
      this.process.on('close', ended);
    });
  }

  get hasEndedWell(): boolean {
    return this.ending?.code === 0;
  }

  /** Gives it all its input, and waits for its end. */
  whole(input: string, seconds: number, allowance: number): Promise<Buffer> {
    this.process.stdin?.end(input);
    return this.until(seconds, allowance, () =>
      this.hasEndedWell ? Buffer.concat(this.printed) : undefined,
    );
  }

  /** Gives it a line, and waits for one that is not blank. */
  line(input: string, seconds: number, allowance: number): Promise<Buffer> {
    this.complaint = '';
    this.process.stdin?.write(input);
    return this.until(seconds, allowance, () => {
      if (!this.hasEndedWell && !this.printed.at(-1)?.includes(NEWLINE)) return undefined;
      const all = Buffer.concat(this.printed);
      const text = all.toString().trimStart();
      if (!(text.includes('\n') || (this.hasEndedWell && text !== ''))) return undefined;
      // A second line would be taken for the answer to the next input.
      if (text.trimEnd().includes('\n'))
        throw new Misbehaviour('unreadable', 'it printed more than one line for one input');
      this.printed = [];
      this.size = 0;
      return all;
    });
  }

  stop(): void {
    this.fail(new Error('the hunt was stopped'));
    this.killAll();
    for (const pipe of this.process.stdio ?? []) pipe?.destroy();
  }

  /** Only once: afterwards its number may be another's. */
  private killAll(): void {
    const { pid, exitCode, signalCode } = this.process;
    if (this.killed || pid === undefined) return;
    this.killed = true;
    killFamily(pid, exitCode === null && signalCode === null);
    this.reaper.forget(pid);
  }

  private hear(chunk: Buffer): void {
    this.size += chunk.length;
    if (this.size > MOST_MEGABYTES * 2 ** 20) {
      this.fail(new Misbehaviour('unreadable', TOO_MUCH));
      this.stop();
    } else this.printed.push(chunk);
    this.changed();
  }

  private fail(error: Error): void {
    this.failure ??= error;
    this.changed();
  }

  private async until(seconds: number, allowance: number, answer: () => Buffer | undefined): Promise<Buffer> {
    const timer = setTimeout(
      () => this.fail(new Misbehaviour('timeout', `it gave no answer in ${roughly(seconds)} s`)),
      Math.min(1000 * (seconds + allowance), LONGEST_TIMER_MS),
    );
    try {
      for (;;) {
        if (this.failure !== undefined) throw this.failure;
        const found = answer();
        if (found !== undefined) return found;
        if (this.ending !== undefined) throw new Misbehaviour('crash', this.epitaph(this.ending));
        await new Promise<void>((wake) => {
          this.changed = wake;
        });
      }
    } finally {
      clearTimeout(timer);
    }
  }

  private epitaph({ code, signal }: NonNullable<Child['ending']>): string {
    const how = signal === null ? `it exited with ${code}` : `it was killed by ${signal}`;
    const cause = gistOf(this.complaint);
    return `${how}${code === 0 ? ' and no answer' : ''}${cause === '' ? '' : `: ${cause}`}`;
  }
}

export const MOST_BYTES: number = MOST_MEGABYTES * 2 ** 20;
export const TOO_MUCH: string = `its answer is more than ${counted(MOST_MEGABYTES, 'megabyte')}`;

/** The line of a trace that says what went wrong: some runtimes put it first, and some last. */
function gistOf(complaint: string): string {
  const lines = complaint.split(/\r?\n/).filter((line) => line.trim() !== '');
  const named = lines.filter((line) => /^\S*(error|exception|panic)\b|^thread .* panicked/i.test(line));
  return (named.at(-1) ?? lines.at(-1) ?? '').trim().slice(0, 200);
}
