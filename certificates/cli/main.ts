#!/usr/bin/env node
// Runs the command, and turns any error into one line and exit 2.
import { CommanderError } from 'commander';
import { paragraph } from '../diagnose/text.js';
import { progress } from '../files/progress.js';
import { messageOf } from '../files/system-errors.js';
import { program } from './program.js';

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
