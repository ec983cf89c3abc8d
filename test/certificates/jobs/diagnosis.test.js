// Only the kernel's word makes a pass, whatever the diagnosis of a refused mesh says.
import { expect, test, vi } from 'vitest';
import { diagnose } from '../../../certificates/diagnose/diagnose.js';
import { check } from '../../../certificates/index.js';
import { KITE } from '../../support/meshes.js';

vi.mock('../../../certificates/diagnose/diagnose.js', { spy: true });

test.each([{ verdict: 'delaunay', passes: true }, { unique: true }])('%j is an internal error', (lie) => {
  expect(check(KITE).verdict).toBe('not-delaunay');
  const found = diagnose.mock.results.at(-1).value;
  diagnose.mockReturnValueOnce({ ...found, report: { ...found.report, ...lie } });
  expect(() => check(KITE)).toThrow(expect.objectContaining({ code: 'internal' }));
});
