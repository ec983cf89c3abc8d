// The file of a hunt's baseline: what was asked, the known faults, and inputs that passed.
import { existsSync } from 'node:fs';
import * as t from 'io-ts';
import { inFile, inputError } from '../../base/errors.js';
import { OPTIONS, type Option, type Values } from '../../base/option-table.js';
import { flagOf, wordsOf } from '../../base/question.js';
import { shown } from '../../base/words.js';
import { jsonText } from '../../bytes/encoding.js';
import { decode } from '../../bytes/json-shapes.js';
import { parseJson } from '../../bytes/json-text.js';
import { inTurn } from '../../files/lock.js';
import { withFiles } from '../../files/read-files.js';
import { checkTargets, writeAll } from '../../files/write-files.js';
import { requireBaseline } from '../../hunt/hunt.js';
import type { HuntBaseline } from '../../hunt/index.js';
import { Input } from './saved.js';

const FORMAT = 'flipcert-hunt-baseline';
const VERSION = 1;
/** The file keeps these, so that a later hunt cannot quietly ask less. */
const SETTINGS = ['kind', 'require', 'tolerance', 'strict', 'snap'] as const;

const Saved = t.intersection([Input, t.partial({ family: t.string })]);
const Content = t.type({
  faults: t.array(t.type({ nature: t.string, gravity: t.number, kinds: t.array(t.string), input: Saved })),
  passed: t.array(Saved),
});

export interface BaselineFile {
  readonly path: string;
  /** As it was read. Absent if there is no file yet. */
  readonly text?: string;
  /** The file's, under any that an update gives. */
  readonly settings: Values;
  readonly baseline: HuntBaseline;
}

function textOf(path: string): string | undefined {
  return existsSync(path) ? withFiles((open) => inFile(path, () => jsonText(open(path)))) : undefined;
}

function settingsIn(values: Partial<Record<(typeof SETTINGS)[number], unknown>>): Values {
  const given = SETTINGS.filter((name) => values[name] !== undefined);
  for (const name of given) {
    const { type }: Option = OPTIONS[name];
    if (!type.codec.is(values[name]))
      throw inputError(`${name} is ${shown(values[name])}: expected ${type.codec.name}`);
  }
  return Object.fromEntries(given.map((name) => [name, values[name]]));
}

function decoded(text: string): Pick<BaselineFile, 'settings' | 'baseline'> {
  const document = parseJson(text);
  if (!t.UnknownRecord.is(document) || document.format !== FORMAT)
    throw inputError(`not the baseline of a hunt: it lacks "format": "${FORMAT}"`);
  if (document.version !== VERSION)
    throw inputError(
      `baseline version ${shown(document.version)} is unknown: this release of flipcert reads version ${VERSION}`,
    );
  const settings: Values = { kind: 'points', ...settingsIn(document) };
  const { faults, passed } = decode(Content, document);
  requireBaseline({ faults, passed }, settings);
  return { settings, baseline: { faults, passed } };
}

export function readBaseline(flags: Values): BaselineFile | undefined {
  const { baseline: path, update } = flags;
  if (path === undefined) {
    if (update) throw inputError('--update needs --baseline FILE');
    return undefined;
  }
  if (path === '-') throw inputError('--baseline must name a file');
  if (update) checkTargets([path], []);
  const [text, given] = [textOf(path), settingsIn(flags)];
  if (text === undefined) {
    if (!update) throw inputError(`there is no baseline ${path}: add --update to record one`);
    return { path, settings: { kind: 'points', ...given }, baseline: { faults: [], passed: [] } };
  }
  const { settings, baseline } = inFile(path, () => decoded(text));
  for (const name of SETTINGS) {
    const recorded = settings[name] ?? OPTIONS[name].usual;
    if (given[name] === undefined || given[name] === recorded || (update && name !== 'kind')) continue;
    const how =
      recorded === undefined ? `without ${flagOf(name)}` : `with ${wordsOf(name, recorded).join(' ')}`;
    const otherwise = name === 'kind' ? 'name another baseline' : 'add --update';
    throw inputError(`${path} was recorded ${how}: leave ${flagOf(name)} out, or ${otherwise}`);
  }
  return { path, text, settings: { ...settings, ...given }, baseline };
}

/** One line for each input, so that a change to a fault is a change to one line. */
export function writeBaseline(
  { path, text, settings }: BaselineFile,
  { faults, passed }: HuntBaseline,
): Promise<void> {
  const heading = JSON.stringify({ format: FORMAT, version: VERSION, ...settings }).slice(0, -1);
  const lines = (items: readonly object[]): string =>
    items.map((item) => `\n${JSON.stringify(item)}`).join(',');
  return inTurn(path, async () => {
    if (textOf(path) !== text)
      throw inputError(`${path} changed during the hunt, and is left as it is: hunt again`);
    await writeAll([
      { path, chunks: [`${heading},"faults":[${lines(faults)}\n],"passed":[${lines(passed)}\n]}\n`] },
    ]);
  });
}
