// Holds a library caller's options to the table: the types of their values, and the spelling of their names.
import { inputError } from './errors.js';
import { type Job, OPTIONS, type Option, type OptionName } from './option-table.js';
import { flagOf, optionNames } from './question.js';
import { fault, option } from './remarks.js';
import { quoted, shown } from './words.js';

/** A letter added, dropped or exchanged with the next. In a longer name, a wrong one or two as well. */
function isNear(word: string, name: string): boolean {
  let [a, b] = [word, name].map((text) => text.toLowerCase().replace(/[-_ ]/g, ''));
  while (a !== '' && a[0] === b[0]) [a, b] = [a.slice(1), b.slice(1)];
  while (a !== '' && a.at(-1) === b.at(-1)) [a, b] = [a.slice(0, -1), b.slice(0, -1)];
  const wrong = name.length >= 9 ? 2 : name.length >= 6 ? 1 : 0;
  return (
    a.length + b.length <= 1 || Math.max(a.length, b.length) <= wrong || (a.length === 2 && a[1] + a[0] === b)
  );
}

/** The check of one function's options: those of the table that it `takes`, and `others` of its own. */
export function optionsCheck(
  takes: (option: Option) => boolean,
  ...others: string[]
): (options: unknown) => void {
  const names = optionNames(takes);
  const known = new Set<string>([...names, ...others]);
  return (options) => {
    if (options === undefined) return;
    const given: Record<string, unknown> = Object(options);
    for (const name of names) {
      const value = given[name];
      if (value === undefined) continue;
      const { type, part } = OPTIONS[name];
      // A null that was meant to be an input or a requirement must not quietly ask less.
      if (value === null && part !== 'judging') continue;
      if (type.placeholder !== 'file' && !type.codec.is(value))
        throw inputError(
          fault('bad-option', { value })`${option(name)} must be ${type.codec.name}, not ${shown(value)}`,
        );
    }
    for (const member of Object.keys(given)) {
      if (known.has(member) || Object.hasOwn(OPTIONS, member) || given[member] === undefined) continue;
      const asFlag = (name: string): string => (name in OPTIONS ? flagOf(name as OptionName).slice(2) : name);
      const meant = [...known].find((name) => isNear(member, name) || isNear(member, asFlag(name)));
      if (meant !== undefined)
        throw inputError(
          fault('misspelt-option', {
            member,
            meant,
          })`there is no option ${quoted(member)}: did you mean "${meant}"?`,
        );
    }
  };
}

/** For the library's function of that name. Of a file's options it takes only `plane` and `mixed`. */
export function jobCheck(job: Job, ...others: string[]): (options: unknown) => void {
  const takes = (own: Option): boolean =>
    own.jobs.includes(job) &&
    (own.part === 'judging' || own.part === 'work' || own === OPTIONS.plane || own === OPTIONS.mixed);
  return optionsCheck(takes, 'numbering', 'onProgress', ...others);
}
