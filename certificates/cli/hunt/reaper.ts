// Ends the processes that a hunt started, even if the hunt itself is killed outright.
import { spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Kills the group that `pid` leads. While it lives, its descendants in other groups can be found too. */
export function killFamily(pid: number, isAlive: boolean): void {
  if (process.platform === 'win32') {
    if (isAlive) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    return;
  }
  for (const target of [-pid, ...(isAlive ? descendantsOf(pid) : []).flatMap((one) => [-one, one])]) {
    try {
      process.kill(target, 'SIGKILL');
    } catch {
      // It has ended already, or leads no group.
    }
  }
}

/** Only Linux lists them. */
function descendantsOf(pid: number): number[] {
  try {
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [])
      .flatMap((child) => [Number(child), ...descendantsOf(Number(child))]);
  } catch {
    return [];
  }
}

/** A second process, which is told what is running, and kills that when its pipe from us closes. */
export class Reaper {
  private readonly watcher = spawn(
    process.execPath,
    [fileURLToPath(new URL('./watcher.js', import.meta.url))],
    { detached: true, windowsHide: true, stdio: ['pipe', 'ignore', 'ignore'] },
  );
  private readonly ended = new Promise<unknown>((done) => this.watcher.on('error', done).on('exit', done));

  constructor() {
    this.watcher.stdin.on('error', () => {});
  }

  watch(pid: number): void {
    this.watcher.stdin.write(`${pid}\n`);
  }

  forget(pid: number): void {
    this.watcher.stdin.write(`${-pid}\n`);
  }

  async close(): Promise<void> {
    this.watcher.stdin.end();
    await this.ended;
  }
}
