// What is made from the table of options for a command line: flags, and the parts of a question.
import { type Job, OPTIONS, type Option, type OptionName, type Values } from './option-table.js';
import { commandLine, pathWord } from './shell.js';

export function optionNames(test: (option: Option) => boolean = () => true): OptionName[] {
  return (Object.keys(OPTIONS) as OptionName[]).filter((name) => test(OPTIONS[name]));
}

export function flagOf(name: OptionName): string {
  const { flag, type } = OPTIONS[name];
  return flag ?? `--${type.on === false ? 'no-' : ''}${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** Those that are set, of the options that pass a test. */
export function picked(values: Values, test: (option: Option) => boolean): Values {
  return Object.fromEntries(
    optionNames(test).flatMap((name) => (values[name] === undefined ? [] : [[name, values[name]]])),
  );
}

export function questionOf(values: Values): Values {
  return picked(values, ({ part }) => part === 'reading' || part === 'judging');
}

/** The flag and any value; or nothing, for a switch that is not on. */
export function wordsOf(name: OptionName, value: unknown): string[] {
  const { type }: Option = OPTIONS[name];
  const [flag] = flagOf(name).split(',');
  if (type.on !== undefined) return value === type.on ? [flag] : [];
  if (type.isRepeated) return (value as string[]).flatMap((item) => [flag, item]);
  return [
    flag,
    type.placeholder === 'file' || name === 'output' ? pathWord(type.write(value)) : type.write(value),
  ];
}

/** A line to paste, with those of the values that the job takes. */
export function commandFor(job: Job, paths: readonly string[], values: Values, ...rest: string[]): string {
  const names = Object.keys(picked(values, ({ jobs }) => jobs.includes(job))) as OptionName[];
  return commandLine(
    job,
    ...paths.map(pathWord),
    ...names.flatMap((name) => wordsOf(name, values[name])),
    ...rest,
  );
}
