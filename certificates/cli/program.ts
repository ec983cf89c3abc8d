// The commands, with their flags from the table of options. Each command's code is loaded only when it runs.
import { Command, InvalidArgumentError, Option } from 'commander';
import {
  type Option as Declared,
  type Job,
  OPTIONS,
  type OptionName,
  type Values,
} from '../base/option-table.js';
import { flagOf, optionNames } from '../base/question.js';
import { printable } from '../base/words.js';
import { streamOf } from '../files/standard.js';

interface Entry {
  readonly description: string;
  /** Each with its help. */
  readonly operands: Readonly<Record<string, string>>;
  readonly examples: readonly string[];
  readonly requires?: OptionName;
  /** Gives the exit code. */
  readonly run: (operands: string[], values: Values) => Promise<number>;
}

const CERTIFICATE = { '<cert>': 'the certificate, in either form' };

const COMMANDS: Record<Job, Entry> = {
  check: {
    description: 'tell whether a mesh is Delaunay, and if not, where and why',
    operands: { '<mesh>': 'the mesh' },
    examples: ['check mesh.json', 'check mesh.json --cert mesh.flipcert --json'],
    run: async (...given) => (await import('./commands/job.js')).run(...given, 'check'),
  },
  repair: {
    description: 'flip illegal edges until a mesh is Delaunay',
    operands: { '<mesh>': 'the mesh' },
    examples: ['repair mesh.json -o fixed.json --cert fixed.flipcert'],
    requires: 'output',
    run: async (...given) => (await import('./commands/job.js')).run(...given, 'repair'),
  },
  triangulate: {
    description: 'make the certified Delaunay triangulation of some points',
    operands: { '<points>': 'the points, with any constraints' },
    examples: ['triangulate points.json -o mesh.json --cert mesh.flipcert'],
    requires: 'output',
    run: async (...given) => (await import('./commands/job.js')).run(...given, 'triangulate'),
  },
  verify: {
    description: 'replay a certificate in the kernel',
    operands: { ...CERTIFICATE, '[mesh]': 'a mesh that must be the certified result' },
    examples: ['verify fixed.flipcert', 'verify plate.flipcert plate.json --domain outline'],
    run: async (...given) => (await import('./commands/verify.js')).run(...given),
  },
  diff: {
    description: 'compare two meshes as geometry, allowing for ties',
    operands: { '<a>': 'a mesh, or a folder of meshes', '<b>': 'another' },
    examples: ['diff ours.obj theirs.ply'],
    run: async (...given) => (await import('./commands/diff.js')).run(...given),
  },
  audit: {
    description: 'check many meshes, and fail on any fault or, with a baseline, on any regression',
    operands: { '<path...>': 'files, folders and globs' },
    examples: [
      'audit meshes --baseline baseline.json --update',
      'audit meshes --baseline baseline.json --junit audit.xml',
    ],
    run: async (...given) => (await import('./commands/audit.js')).run(...given),
  },
  page: {
    description: 'write an offline page that checks and repairs the files dropped on it',
    operands: {},
    examples: ['page -o flipcert.html'],
    run: async (_, values) => (await import('./commands/page.js')).run(values),
  },
  trace: {
    description: "run the paper's own algorithm, flip by flip",
    operands: { '<term>': 'an fmap term as a JSON list, or a mesh whose hull is a triangle' },
    examples: ['trace term.json', 'trace term.json --coq > Run.v'],
    run: async (...given) => (await import('./commands/trace.js')).run(...given),
  },
  coq: {
    description: 'export a certificate, with proofs, for Coq to check',
    operands: CERTIFICATE,
    examples: ['coq fixed.flipcert -o proof && make -C proof'],
    requires: 'output',
    run: async (...given) => (await import('./commands/coq.js')).run(...given),
  },
  hunt: {
    description: 'run a triangulator on hard inputs, and shrink those on which it fails',
    operands: {
      '<command...>': 'the program and its words, in which {in.EXT} and {out.EXT} stand for files',
    },
    examples: [
      'hunt --stream -- python3 adapter.py',
      'hunt --kind segments -- ./mesher {in.poly} {out.obj}',
      'hunt --skip copies --baseline known.json --update -- ./mesher',
    ],
    run: async (...given) => (await import('./commands/hunt.js')).run(...given),
  },
};

const GROUPS = { reading: 'Reading:', judging: 'Judging:', work: 'Work:', output: 'Output:' };

function flagFor(name: OptionName, job: Job): Option {
  const { type, part, help, jobs, conflicts = [] }: Declared = OPTIONS[name];
  const text = typeof help === 'string' ? help : (help[job] ?? Object.values(help)[0]);
  const flag = new Option(type.placeholder ? `${flagOf(name)} <${type.placeholder}>` : flagOf(name), text);
  const words = type.choices && [...type.choices.keys()];
  if (words) flag.choices(words);
  if (type.placeholder)
    flag.argParser((word, earlier: unknown) => {
      const value = type.read(word, earlier);
      if (type.codec.is(value)) return value;
      throw new InvalidArgumentError(
        words ? `Allowed choices are ${words.join(', ')}.` : `Expected ${type.codec.name}.`,
      );
    });
  return flag
    .helpGroup(GROUPS[part])
    .hideHelp(!jobs.includes(job))
    .conflicts([...conflicts]);
}

function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  flipcert ${line}`).join('\n')}`;
}

/** Receives the exit code of the command that ran. */
type Finish = (code: number) => void;

function describe(command: Command, job: Job, finish: Finish): void {
  const entry = COMMANDS[job];
  command.description(entry.description).addHelpText('after', examples(entry.examples));
  if (job === 'hunt') command.usage('[options] -- <command...>');
  for (const [operand, help] of Object.entries(entry.operands)) command.argument(operand, help);
  // A list of names needs no program.
  command.on('option:list', () => command.registeredArguments[0].argOptional());
  const names = optionNames(({ jobs, unlisted = [] }) => jobs.includes(job) || unlisted.includes(job));
  for (const name of names)
    command.addOption(flagFor(name, job).makeOptionMandatory(name === entry.requires));
  command.action(async () => {
    // Commander makes up a value for a switch that turns something off.
    const given = Object.entries(command.opts<Values>()).filter(
      ([name]) => command.getOptionValueSource(name) === 'cli',
    );
    finish(await entry.run(command.args, Object.fromEntries(given)));
  });
}

/** `first` is the first word of the command line. */
export function program(first: string, version: string, finish: Finish): Command {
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
      `${examples(['check mesh.json', 'repair mesh.json -o fixed.json --cert fixed.flipcert', 'verify fixed.flipcert fixed.json'])}

A file named - is standard input or output.
Exit codes: 0 yes; 1 no; 2 no answer (unreadable input, wrong usage, a limit passed).`,
    );

  // Once a command is named first, the others play no part, and they take milliseconds to describe.
  const names = Object.hasOwn(COMMANDS, first) ? [first] : Object.keys(COMMANDS);
  for (const job of names as Job[]) describe(flipcert.command(job), job, finish);
  return flipcert;
}
