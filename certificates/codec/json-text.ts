// JSON text to a value, with errors that give a line and a column.
import { FlipcertError, inputError } from '../errors.js';
import { quoted, thousands } from '../words.js';

/** JSON is parsed whole, into objects that take several times its size. */
const MAX_JSON_BYTES = 256 * 2 ** 20;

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
const STRING = /"[ !#-[\]-\uffff]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[ !#-[\]-\uffff]*)*"/;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/;
const TOKEN = new RegExp(`[[\\]{}:,]|${STRING.source}|${NUMBER.source}|true|false|null`, 'y');

/** Where a text stops being JSON. JSON.parse does not say, or says it differently in each engine. */
function firstFault(text: string): number {
  const closers: string[] = [];
  let expected: 'value' | 'key' | ':' | ',' = 'value';
  let mayClose = false;
  for (let at = 0; ; at = TOKEN.lastIndex) {
    SPACE.lastIndex = at;
    SPACE.test(text);
    TOKEN.lastIndex = SPACE.lastIndex;
    const first = TOKEN.test(text) ? text[SPACE.lastIndex] : '';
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
  const landmarks = new RegExp(`[{}]|(${STRING.source})(\\s*:)?`, 'g');
  let depth = 0;
  for (let found = landmarks.exec(text); found !== null; found = landmarks.exec(text)) {
    if (found[1] === undefined) depth += found[0] === '{' ? 1 : -1;
    else if (depth === 1 && found[2] !== undefined) keys.push(JSON.parse(found[1]) as string);
  }
  return keys;
}
