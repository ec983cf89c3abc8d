// Runs the command, and turns any error into one line and exit 2.
import { readFileSync } from 'node:fs';
import { CommanderError } from 'commander';
import { messageOf } from '../base/errors.js';
import { paragraph } from '../diagnose/text.js';
import { progress } from '../files/progress.js';
import { streamOf } from '../files/standard.js';
import { program } from './program.js';

async function run(): Promise<void> {
  // Exit 0 is an answer, so it is given only by a command that reaches its end.
  process.exitCode = 2;
  try {
    const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
    await program(process.argv[2] ?? '', String(version), (code) => {
      process.exitCode = code;
    }).parseAsync();
  } catch (error) {
    progress.clear();
    if (!(error instanceof CommanderError))
      streamOf('stderr').write(paragraph([`flipcert: ${messageOf(error)}`]));
    else if (error.exitCode === 0) process.exitCode = 0;
  }
}

void run();
