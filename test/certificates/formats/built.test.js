// Node's users get the CommonJS build, with its own copy of the XML parser, and not the source that other tests run.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { plain, readFiles, typed, writtenFiles } from '../../support/files.js';
import { KITE } from '../../support/meshes.js';

const built = createRequire(import.meta.url)('flipcert/formats');

test.each(built.FORMATS.map(({ name, extensions }) => [name, `a${extensions[0]}`]))(
  'the build reads %s as the source does',
  (format, name) => {
    const files = writtenFiles(typed(KITE), name, format);
    const source = (key) => files[key] && built.sourceOf(files[key], key);
    const file = built.readMesh(source(name), { beside: (ending) => source(`a${ending}`) });
    expect(plain(file)).toEqual(plain(readFiles(files, {}, [name])));
  },
);
