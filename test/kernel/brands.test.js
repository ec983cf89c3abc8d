// Skipping a check is a compile error.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

test('skipping a check is a compile error, and making it is not', () => {
  const file = fileURLToPath(new URL('brands.types.ts', import.meta.url));
  const options = { strict: true, noEmit: true, types: [], lib: ['lib.es2023.d.ts'], skipLibCheck: true };
  const program = ts.createProgram([file], {
    ...options,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map((d) => ts.flattenDiagnosticMessageText(d.messageText, '\n'));
  expect(errors).toEqual([]);
});
