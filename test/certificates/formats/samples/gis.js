// Small files of WKB, geometry columns, GeoJSON sequences and NumPy archives, and the code that makes them.
import { zipSync } from 'fflate';

export const RINGS = [
  [
    [0, 0, 1],
    [8, 0, 2],
    [8, 8, 3],
    [0, 0, 1],
  ],
  [
    [0, 0, 1],
    [8, 8, 3],
    [1, 6.25, 4],
    [0, 0, 1],
  ],
];

/** A geometry's byte order and type, then its parts: a count, a position or another geometry. */
export function wkb(little, type, ...parts) {
  const number = (size, write, value) => {
    const bytes = Buffer.alloc(size);
    bytes[write + (little ? 'LE' : 'BE')](value);
    return bytes;
  };
  const encoded = (part) => {
    if (typeof part === 'number') return [number(4, 'writeUInt32', part)];
    return Array.isArray(part) ? part.map((value) => number(8, 'writeDouble', value)) : [part];
  };
  return Buffer.concat([Buffer.of(Number(little)), ...[type, ...parts].flatMap(encoded)]);
}

export function npy(descr, shape, values) {
  const header = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape.join(', ')},), }\n`;
  const data = { '<f8': Float64Array, '<f4': Float32Array, '<i4': Int32Array, '|O': Uint8Array }[descr].from(
    values,
  );
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, 'latin1'),
    Buffer.from(data.buffer),
  ]);
}

export const npz = (arrays, level = 0) =>
  zipSync(Object.fromEntries(Object.entries(arrays).map(([name, bytes]) => [`${name}.npy`, bytes])), {
    level,
    mtime: '2020-01-02',
  });

export const POINTS = npy('<f8', [4, 3], [0, 0, 1, 8, 0, 2, 8, 8, 3, 1, 6.25, 4]);
export const TRIANGLES = npy('<i4', [2, 3], [0, 1, 2, 0, 2, 3]);
export const WKT = RINGS.map((ring) => `POLYGON Z ((${ring.map((p) => p.join(' ')).join(',')}))`);
export const HEX = RINGS.map((ring) => wkb(true, 0xa0000003, 4326, 1, 4, ...ring).toString('hex'));
export const TEXTS = RINGS.map((ring) =>
  JSON.stringify({
    type: 'Feature',
    properties: { name: '}"{' },
    geometry: { type: 'Polygon', coordinates: [ring] },
  }),
);

export const samples = [
  ['a.wkb', wkb(false, 1016, 2, ...RINGS.map((ring, k) => wkb(k === 0, 1017, 1, 4, ...ring)))],
  ['a.hex', HEX.map((text) => `\\x${text}\n`).join('')],
  ['a.csv', `name,WKT\n"a,""b""\nc","${WKT[0]}"\nnone,\nd,"${WKT[1]}"\n`],
  ['a.tsv', `1\t${HEX[0]}\n2\t\\N\n3\t${HEX[1]}\n`],
  ['a.geojsons', TEXTS.map((text) => `\x1e${text}\n`).join('')],
  ['a.npz', npz({ points: POINTS, simplices: TRIANGLES })],
  ['a.npz', npz({ arr_0: TRIANGLES, arr_1: POINTS }, 6)],
];
