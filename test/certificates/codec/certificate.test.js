// Certificates in both forms, sound and damaged.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../../certificates/bytes/json-text.js';
import { decodeCertificate, encodeCertificate, repair } from '../../../certificates/index.js';
import { validMeshes } from '../../support/generators.js';
import { KITE } from '../../support/meshes.js';

const { certificate } = repair(KITE);
const json = JSON.parse(JSON.stringify(certificate));

test.each(['json', 'binary'])('the %s form reads back to the same bits', (form) => {
  fc.assert(
    fc.property(validMeshes(8), (mesh) => {
      const made = repair(mesh).certificate;
      expect(decodeCertificate(encodeCertificate(made, form))).toEqual(made);
    }),
  );
});

test('JSON.stringify gives the documented form', () => {
  expect(json).toEqual({
    format: 'flipcert',
    version: 1,
    domain: 'hull',
    points: [
      [0, 0],
      [8, 0],
      [8, 8],
      [1, 6.25],
    ],
    triangles: [
      [0, 1, 2],
      [0, 2, 3],
    ],
    constraints: [],
    filler: [],
    flips: [expect.toBeOneOf([3, 4])],
  });
});

test('an unknown version is refused by name, whatever else has changed', () => {
  expect(() => decodeCertificate({ format: 'flipcert', version: 3 })).toThrow('version 3 is unknown');
  expect(() => decodeCertificate(encodeCertificate(certificate).with(8, 7).slice(0, 12))).toThrow(
    'version 7 is unknown',
  );
});

test.each([
  [{ domain: 'plane' }, 'domain is "plane": expected "hull" or "outline"'],
  [{ flips: [3.5] }, 'flips[0] is 3.5: expected a whole number'],
  [{ flips: [2 ** 32 + 3] }, 'flips[0] is 4294967299'],
  [{ points: [[0, 0], [1]] }, 'points[1] is a list of 1'],
  [{ points: [[0, '1']] }, 'points[0][1] is "1": expected a finite number'],
  [{ filler: undefined }, 'filler is missing'],
])('a wrong shape is located: %j', (change, message) => {
  expect(() => decodeCertificate({ ...json, ...change })).toThrow(message);
});

test('the binary form must be exactly as long as its header says', () => {
  const bytes = encodeCertificate(certificate);
  expect(() => decodeCertificate(bytes.slice(0, -1))).toThrow('truncated');
  expect(() => decodeCertificate(bytes.slice(0, 20))).toThrow('truncated');
  expect(() => decodeCertificate(Uint8Array.of(...bytes, 0))).toThrow('runs on');
  expect(() => decodeCertificate(bytes.with(19, 0xff))).toThrow('promises');
});

test.each([
  ['{"a": [1,\n 2,]}', 'line 2, column 4: "]"'],
  ['{"a": NaN}', 'line 1, column 7: "NaN" is not a finite number'],
  ['{"a" 1}', 'column 6'],
  ['{"a": [], "b": {}} x', 'column 20'],
  ['[[1, 2], [3', 'ends early'],
  [' \n', 'empty'],
])('bad JSON is located: %j', (text, message) => {
  expect(() => parseJson(text)).toThrow(message);
});
