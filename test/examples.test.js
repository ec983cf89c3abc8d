// Every public function has an example in its doc comment, which runs and prints what it says.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { expect, test } from 'vitest';
import * as formats from '../certificates/formats/index.js';
import * as hunt from '../certificates/hunt/index.js';
import * as library from '../certificates/index.js';
import { ROOT } from './support/command.js';

const EXPORTS = { ...library, ...formats, ...hunt };
const AsyncFunction = (async () => {}).constructor;
const EXAMPLE = /^ \* @example\n((?: \* .*\n)+) \*\/\nexport function (\w+)/gm;

const examples = new Map(
  readdirSync(join(ROOT, 'certificates'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => [...readFileSync(join(ROOT, 'certificates', name), 'utf8').matchAll(EXAMPLE)])
    .map(([, code, name]) => [name, code.replace(/^ \* /gm, '')]),
);

test.each(Object.keys(EXPORTS).filter((name) => /^[a-z]/.test(name) && typeof EXPORTS[name] === 'function'))(
  'the example of %s',
  async (name) => {
    const code = examples.get(name);
    expect(code).toContain(`${name}(`);
    const printed = [];
    const scope = { ...EXPORTS, console: { log: (...values) => printed.push(format(...values)) } };
    await new AsyncFunction(...Object.keys(scope), code)(...Object.values(scope));
    expect(printed).not.toEqual([]);
    expect(printed).toEqual(Array.from(code.matchAll(/; \/\/ (.*)/g), ([, line]) => line));
  },
);
