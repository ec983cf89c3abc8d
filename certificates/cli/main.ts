#!/usr/bin/env node
import { CommanderError } from 'commander';
import { paragraph } from '../report/text.js';
import { program } from './program.js';
import { progress } from './progress.js';
import { messageOf } from './system-errors.js';

// Exit 0 is an answer, so it is given only by a command that reaches its end.
process.exitCode = 2;
// A failed write is reported where it is made. Without a listener it would also crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await program((code) => {
    process.exitCode = code;
  }).parseAsync();
} catch (error) {
  progress.clear();
  if (!(error instanceof CommanderError)) process.stderr.write(paragraph([`flipcert: ${messageOf(error)}`]));
  else if (error.exitCode === 0) process.exitCode = 0;
}
