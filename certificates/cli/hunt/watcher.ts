// The reaper's process. Each line is the number of a process that began, or its negative when that has ended.
import { createInterface } from 'node:readline';
import { killFamily } from './reaper.js';

const running = new Set<number>();
for await (const line of createInterface({ input: process.stdin })) {
  const pid = Number(line);
  if (pid > 1) running.add(pid);
  else running.delete(-pid);
}
for (const pid of running) killFamily(pid, true);
