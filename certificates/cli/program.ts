// The commands and their flags. Each command's code is loaded only when it runs.

import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { REQUIREMENTS } from '../base/options.js';
import { PLANES } from '../base/planes.js';
import { printable } from '../base/words.js';
import { streamOf } from '../files/standard.js';

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

function oneOrMore(text: string): number {
  if (wholeNumber(text) === 0) throw new InvalidArgumentError('Expected 1 or more.');
  return Number(text);
}

function radians(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text))
    throw new InvalidArgumentError('Expected radians, such as 1e-12.');
  return Number(text);
}

function duration(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Expected a number of seconds above 0.');
  return Number(text);
}

function shard(text: string): [number, number] {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count))
    throw new InvalidArgumentError('Expected I/N with I from 1 to N, such as 2/4.');
  return [index, count];
}

function tolerance(): Option {
  return new Option(
    '--tolerance <radians>',
    'pass, uncertified, a valid mesh whose illegal edges have no greater excess',
  ).argParser(radians);
}

function choice(flags: string, description: string, ...choices: string[]): Option {
  return new Option(flags, description).choices(choices);
}

function requirement(): Option {
  return choice('--require <what>', 'what a mesh must be to pass (default: delaunay)', ...REQUIREMENTS);
}

function fill(): Option {
  return choice(
    '--fill <rule>',
    'under --domain outline, what loose segments bound (default: enclosed)',
    'enclosed',
    'even-odd',
    'hull',
  );
}

function withAgainst(
  command: Command,
  value = 'input',
  what = 'the points, segments or polygons that the mesh is to triangulate',
): Command {
  return command
    .optionsGroup('Input:')
    .option(`--against <${value}>`, what)
    .addOption(fill())
    .optionsGroup('Output:');
}

/** How any file is read and judged. */
function withReadingFlags(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .addOption(
      choice(
        '--domain <domain>',
        'what the triangles tile: the convex hull or their own outline (default: hull, except for formats of terrains and against polygons)',
        'hull',
        'outline',
      ),
    )
    .addOption(choice('--plane <axes>', 'which two axes are judged (default: xy)', ...PLANES))
    .option('--surface <name>', "one of a file's surfaces, or a DXF layer, by name or by number from 1")
    .option('--region-array <name>', 'the cell array of a VTK, VTU or VTP file whose values are regions')
    .option('--float32', 'round the coordinates to 32-bit floats')
    .option('--format <name>', 'the format of the input, if its extension does not say')
    .option(
      '--columns <x,y[,z]>',
      'the columns of a table of points, by heading or by number from 1; or letters, as pnezd',
    )
    .option('--id-column <column>', 'the column by which tables of indices name the points')
    .addOption(
      choice('--index-base <first>', 'what a table of indices calls the first point', '0', '1', 'id'),
    )
    .addOption(choice('--decimal-mark <mark>', 'the decimal mark of a table', 'point', 'comma'))
    .option('--no-regions', 'judge and flip the edges between tagged regions like any other')
    .option('--no-lines', "judge and flip the edges on the file's own lines like any other");
}

function withInputFlags(command: Command): Command {
  return withReadingFlags(command)
    .option('--triangles <file>', 'a table of triangles, to go with a table of points')
    .option('--constraints <file>', 'a table of segments that must be made of edges')
    .optionsGroup('Output:');
}

function withReportFlags(command: Command): Command {
  return withInputFlags(command)
    .option('--cert <file>', 'write a certificate: JSON if the name ends in .json, otherwise binary')
    .addOption(tolerance())
    .option('--max-findings <count>', 'the most findings of one kind to list (default: 1000)', oneOrMore)
    .option('--json', 'print the report as JSON')
    .option('--svg <file>', 'draw the mesh and its faults')
    .option('--html <file>', 'write a page on which to explore the mesh, its faults and any flips');
}

function withOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .requiredOption('-o, --output <file>', 'where to write the mesh')
    .option('--to <name>', 'the format to write, if its extension does not say')
    .option('--only-triangles', 'in a GIS format, write the triangles alone, as one type of geometry');
}

function findings(): Option {
  return new Option('--findings <file>', "write all the mesh's findings as a .geojson layer or a .csv table");
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  flipcert ${line}`).join('\n')}`;
}

/** Receives the exit code of the command that ran. */
type Finish = (code: number) => void;

const COMMANDS: Record<string, (command: Command, finish: Finish) => Command> = {
  check: (command, finish) =>
    withAgainst(withReportFlags(command))
      .addOption(requirement())
      .description('tell whether a mesh is Delaunay, and if not, where and why')
      .argument('<mesh>', 'the mesh')
      .addOption(findings())
      .addHelpText('after', examples('check mesh.json', 'check mesh.json --cert mesh.flipcert --json'))
      .action(async (path, flags) => finish(await (await import('./commands/check.js')).run(path, flags))),

  repair: (command, finish) =>
    withReportFlags(withOutputFlags(command))
      .description('flip illegal edges until a mesh is Delaunay')
      .argument('<mesh>', 'the mesh')
      .addOption(findings())
      .addOption(requirement())
      .option('--rebuild', 'triangulate afresh what flips cannot mend')
      .option('--max-flips <count>', 'the flip budget (default: 10 million, and 10 a triangle)', wholeNumber)
      .addHelpText('after', examples('repair mesh.json -o fixed.json --cert fixed.flipcert'))
      .action(async (path, flags) =>
        finish(await (await import('./commands/produce.js')).run('repair', path, flags)),
      ),

  triangulate: (command, finish) =>
    withReportFlags(withOutputFlags(command))
      .description('make the certified Delaunay triangulation of some points')
      .argument('<points>', 'the points, with any constraints')
      .addOption(fill())
      .option('--peel', 'drop the triangles along the hull that are flat to within rounding')
      .addHelpText('after', examples('triangulate points.json -o mesh.json --cert mesh.flipcert'))
      .action(async (path, flags) =>
        finish(await (await import('./commands/produce.js')).run('triangulate', path, flags)),
      ),

  verify: (command, finish) =>
    withAgainst(withInputFlags(command))
      .description('replay a certificate in the kernel')
      .argument('<cert>', 'the certificate, in either form')
      .argument('[mesh]', 'a mesh that must be the certified result')
      .option('--json', 'print the outcome as JSON')
      .addHelpText(
        'after',
        examples('verify fixed.flipcert', 'verify plate.flipcert plate.json --domain outline'),
      )
      .action(async (path, mesh, flags) =>
        finish(await (await import('./commands/verify.js')).run(path, mesh, flags)),
      ),

  diff: (command, finish) =>
    withReadingFlags(command)
      .description('compare two meshes as geometry, allowing for ties')
      .argument('<a>', 'a mesh, or a folder of meshes')
      .argument('<b>', 'another')
      .optionsGroup('Output:')
      .option('--json', 'print the comparison as JSON')
      .addHelpText('after', examples('diff ours.obj theirs.ply'))
      .action(async (a, b, flags) => finish(await (await import('./commands/diff.js')).run(a, b, flags))),

  audit: (command, finish) =>
    withAgainst(withReadingFlags(command), 'folder', 'the inputs, which pair with the meshes by stem')
      .optionsGroup('Input:')
      .addOption(requirement())
      .description('check many meshes, and fail on any fault or, with a baseline, on any regression')
      .argument('<path...>', 'files, folders and globs')
      .addOption(tolerance())
      .option('--shard <i/n>', 'check only the i-th of n equal shares', shard)
      .option('--jobs <count>', 'how many threads to use (default: one for each core)', wholeNumber)
      .option('--timeout <seconds>', 'fail a mesh that takes longer', duration)
      .option('--baseline <file>', 'the verdicts to compare with')
      .optionsGroup('Output:')
      .option('--update', 'record the verdicts in the baseline')
      .option('--json', 'print the results as JSON')
      .option('--junit <file>', 'write the results as JUnit XML')
      .option('--html <file>', 'write an index of the meshes, with pictures of their faults')
      .addHelpText(
        'after',
        examples(
          'audit meshes --baseline baseline.json --update',
          'audit meshes --baseline baseline.json --junit audit.xml',
        ),
      )
      .action(async (paths, flags) => finish(await (await import('./commands/audit.js')).run(paths, flags))),

  page: (command, finish) =>
    command
      .description('write an offline page that checks and repairs the files dropped on it')
      .option('-o, --output <file>', 'where to write it', 'flipcert.html')
      .addHelpText('after', examples('page -o flipcert.html'))
      .action(async (flags) => finish(await (await import('./commands/page.js')).run(flags))),

  trace: (command, finish) =>
    command
      .description("run the paper's own algorithm, flip by flip")
      .argument('<term>', 'an fmap term as a JSON list, or a mesh whose hull is a triangle')
      .option('--json', 'print the flips, each mes and the final term as JSON')
      .addOption(
        new Option('--coq', 'print the start, the flips and the result as Coq source').conflicts('json'),
      )
      .addHelpText('after', examples('trace term.json', 'trace term.json --coq > Run.v'))
      .action(async (path, flags) => finish(await (await import('./commands/trace.js')).run(path, flags))),

  coq: (command, finish) =>
    command
      .description('export a certificate, with proofs, for Coq to check')
      .argument('<cert>', 'the certificate, in either form')
      .requiredOption('-o, --output <folder>', 'where to write the proofs, the mesh and a Makefile')
      .option('--unchecked', 'export it even if the kernel refuses it')
      .addHelpText('after', examples('coq fixed.flipcert -o proof && make -C proof'))
      .action(async (path, flags) => finish(await (await import('./commands/coq.js')).run(path, flags))),

  hunt: (command, finish) =>
    command
      .description('run a triangulator on hard inputs, and shrink those on which it fails')
      .usage('[options] -- <command...>')
      .argument('<command...>', 'the program and its words, in which {in.EXT} and {out.EXT} stand for files')
      .addOption(
        choice('--kind <kind>', 'what it is given (default: points)', 'points', 'segments', 'polygons'),
      )
      .option('--stream', 'start it once, and exchange a line of JSON for each input')
      .option('--seconds <seconds>', 'how long to hunt (default: 60, or until --runs)', duration)
      .option('--runs <count>', 'the most inputs to try, saved ones included', wholeNumber)
      .option('--seed <number>', 'the same seed gives the same inputs (default: a random one)', wholeNumber)
      .option('--timeout <seconds>', 'how long one answer may take (default: 5)', duration)
      .addOption(requirement())
      .addOption(tolerance())
      .addOption(
        new Option('--replay <input>', 'try this saved input alone').conflicts([
          'kind',
          'seconds',
          'runs',
          'seed',
          'output',
        ]),
      )
      .option(
        '-o, --output <folder>',
        'where faults are saved, to be tried first next time',
        'flipcert-faults',
      )
      .option('--json', 'print the faults as JSON')
      .addHelpText(
        'after',
        examples(
          'hunt --stream -- python3 adapter.py',
          'hunt --kind segments -- ./mesher {in.poly} {out.obj}',
        ),
      )
      .action(async (words, flags) => finish(await (await import('./commands/hunt.js')).run(words, flags))),
};

/** `first` is the first word of the command line. */
export function program(first: string, finish: Finish): Command {
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')) as {
    version: string;
  };
  const flipcert = new Command('flipcert')
    .description('Tells, exactly, whether a plane mesh is a Delaunay triangulation, and repairs it if not.')
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => streamOf('stdout').write(text),
      writeErr: (text) => streamOf('stderr').write(text),
      outputError: (text, write) =>
        write(
          `${text
            .trimEnd()
            .split(/\n(?=\(Did you mean)/)
            .map(printable)
            .join('\n')}\n`,
        ),
    })
    .showHelpAfterError('(add --help for usage)')
    .addHelpText(
      'after',
      `${examples('check mesh.json', 'repair mesh.json -o fixed.json --cert fixed.flipcert', 'verify fixed.flipcert fixed.json')}

A file named - is standard input or output.
Exit codes: 0 yes; 1 no; 2 no answer (unreadable input, wrong usage, a limit passed).`,
    );

  // Once a command is named first, the others play no part, and they take milliseconds to describe.
  const names = Object.hasOwn(COMMANDS, first) ? [first] : Object.keys(COMMANDS);
  for (const name of names) COMMANDS[name](flipcert.command(name), finish);
  return flipcert;
}
