// Edits that are drawn as a file is written, and the places that they are drawn from.

import { expect, test } from 'vitest';
import { readMesh, sourceOf, toBytes, withMesh, writeMesh } from '../../../certificates/formats/index.js';
import { repair } from '../../../certificates/index.js';

const surface = (faces, padding) =>
  `<LandXML><Surfaces><Surface><Definition><Pnts><P id="1">0 0 0</P><P id="2">-1 5 0</P><P id="3">0 10 0</P><P id="4">1 5 0</P></Pnts>${padding}<Faces>${faces}</Faces></Definition></Surface></Surfaces></LandXML>`;

function repaired(text) {
  const file = readMesh(sourceOf(text, 'a.xml'), { keepOriginal: true });
  const { files } = writeMesh(withMesh(file, repair(file).mesh), 'a.xml');
  return new TextDecoder().decode(toBytes(files[0].chunks));
}

test('a face in pieces is mended, wherever the parts that are read and written meet', () => {
  const faces = '<F b="0" n="0 0 &#50;"> 1&#32;2<!--é-->\t<![CDATA[3]]></F><F n="1 0 0">1 3 4</F>';
  const mended =
    /<F b="0" n="\d \d \d"> (\d) (\d)\t(\d)<!--é--><!\[CDATA\[\]\]><\/F><F n="\d \d \d">(\d) (\d) (\d)<\/F>/;
  const [expected, ...corners] = mended.exec(repaired(surface(faces, '')));
  expect([corners.slice(0, 3), corners.slice(3)].map((one) => one.sort().join('')).sort()).toEqual([
    '124',
    '234',
  ]);
  const start = surface(faces, '').indexOf(faces);
  for (const into of [5, 13, 18, 24, 28, 45, 69]) {
    const padding = ' '.repeat(2 ** 20 - start - into);
    expect(repaired(surface(faces, padding)).replace(padding, '')).toBe(surface(expected, ''));
  }
});
