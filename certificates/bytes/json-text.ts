// JSON text to a value, with errors that give a line and a column.
import { FlipcertError, inputError } from '../base/errors.js';
import { quoted, thousands } from '../base/words.js';

/** JSON is parsed whole, into objects that take several times its size. */
export const MAX_JSON_BYTES: number = 256 * 2 ** 20;

export function requireJsonSize(bytes: number): void {
  if (bytes <= MAX_JSON_BYTES) return;
  const remedy = 'use PLY or OBJ for a mesh this large, and a name ending in .flipcert for its certificate';
  throw new FlipcertError('limit', `JSON is limited to ${thousands(MAX_JSON_BYTES)} bytes: ${remedy}`);
}

export function parseJson(text: string): unknown {
  const bare = text.replace(/^\uFEFF/, '');
  try {
    return JSON.parse(bare);
  } catch {
    if (bare.trim() === '') throw inputError('the file is empty');
    const at = firstFault(bare);
    const lines = bare.slice(0, at).split(/\r\n?|\n/);
    const where = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    const found = /^[\w.+-]+|^./su.exec(bare.slice(at, at + 40))?.[0];
    if (found === undefined) throw inputError(`${where}: the JSON ends early; the file may be truncated`);
    const why = /^-?(NaN|Infinity)$/.test(found) ? 'is not a finite number' : 'is not valid JSON here';
    throw inputError(`${where}: ${quoted(found)} ${why}`);
  }
}

const SPACE = /[ \t\r\n]*/y;
const STRING_PART = /[ !#-[\]-\uffff]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/;
const TOKEN = new RegExp(`[[\\]{}:,]|${NUMBER.source}|true|false|null`, 'y');

/** Where the token at `start` ends, or -1. A string is taken in parts: one pattern for it all would overflow the stack. */
function tokenEnd(text: string, start: number): number {
  TOKEN.lastIndex = start;
  if (text[start] !== '"') return TOKEN.test(text) ? TOKEN.lastIndex : -1;
  let at = start + 1;
  for (STRING_PART.lastIndex = at; STRING_PART.test(text); ) at = STRING_PART.lastIndex;
  return text[at] === '"' ? at + 1 : -1;
}

/** Where a text stops being JSON. JSON.parse does not say, or says it differently in each engine. */
function firstFault(text: string): number {
  const closers: string[] = [];
  let expected: 'value' | 'key' | ':' | ',' = 'value';
  let mayClose = false;
  for (let at = 0; ; ) {
    SPACE.lastIndex = at;
    SPACE.test(text);
    at = tokenEnd(text, SPACE.lastIndex);
    const first = at === -1 ? '' : text[SPACE.lastIndex];
    if (mayClose && first === closers.at(-1)) {
      closers.pop();
      expected = ',';
    } else if (expected === 'value' && (first === '[' || first === '{')) {
      closers.push(first === '[' ? ']' : '}');
      expected = first === '[' ? 'value' : 'key';
    } else if (expected === 'value' && !']}:,'.includes(first)) expected = ',';
    else if (expected === 'key' && first === '"') expected = ':';
    else if (expected === first && closers.length > 0) {
      expected = first === ',' && closers.at(-1) === '}' ? 'key' : 'value';
    } else return SPACE.lastIndex;
    mayClose = expected === ',' || first === '[' || first === '{';
  }
}

/** The keys of a valid JSON object, with their repeats. JSON.parse would silently keep the last of each. */
export function topLevelKeys(text: string): string[] {
  const keys: string[] = [];
  const landmarks = /[{}"]/g;
  let depth = 0;
  for (let found = landmarks.exec(text); found !== null; found = landmarks.exec(text)) {
    if (found[0] !== '"') {
      depth += found[0] === '{' ? 1 : -1;
      continue;
    }
    const end = tokenEnd(text, found.index);
    landmarks.lastIndex = SPACE.lastIndex = end;
    SPACE.test(text);
    if (depth === 1 && text[SPACE.lastIndex] === ':')
      keys.push(JSON.parse(text.slice(found.index, end)) as string);
  }
  return keys;
}
