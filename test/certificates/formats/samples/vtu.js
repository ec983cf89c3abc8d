// Small VTU and VTP files, in every way of storing an array.
import { deflateSync } from 'node:zlib';
import { POINTS, packed, TRIANGLES } from './vtk.js';

/** It does not divide the size of a number, so that some lie across two blocks. */
const BLOCK = 20;

export const KITES = {
  counts: 'NumberOfPoints="7" NumberOfCells="5"',
  Points: [['Points', 'Float64', POINTS, 'NumberOfComponents="3"']],
  Cells: [
    ['connectivity', 'Int64', [0, 1, ...TRIANGLES], 'RangeMin="0" RangeMax="6"'],
    ['offsets', 'Int32', [2, 5, 8, 11, 14]],
    ['types', 'UInt8', [3, 5, 5, 5, 5]],
  ],
  CellData: [['MaterialIDs', 'Int16', [0, 1, 2, -3, -3]]],
};

export const STRIPS = {
  counts: 'NumberOfPoints="7" NumberOfLines="1" NumberOfStrips="1" NumberOfPolys="2"',
  CellData: [['zone', 'Float32', [9, 1, 1, 2]]],
  Points: [['Points', 'Float32', POINTS, 'NumberOfComponents="3"']],
  ...Object.fromEntries(
    Object.entries({
      Lines: [[3, 0, 1], [3]],
      Strips: [[4, 5, 2, 6], [4]],
      Polys: [TRIANGLES.slice(0, 6), [3, 6]],
    }).map(([section, [points, ends]]) => [
      section,
      [
        ['connectivity', 'Int32', points],
        ['offsets', 'Int32', ends],
      ],
    ]),
  ),
};

/** `storage` is ascii, binary, or for appended data base64 or raw. */
export function vtkXml(
  pieces,
  { storage = 'ascii', zlib, together, header = 'UInt32', little = true, type = 'UnstructuredGrid' } = {},
) {
  const stored = (kind, values) => {
    const data = packed(kind, values, little);
    const count = Math.ceil(data.length / BLOCK);
    const blocks = zlib
      ? Array.from({ length: count }, (_, k) => deflateSync(data.subarray(k * BLOCK, (k + 1) * BLOCK)))
      : [data];
    const sizes = zlib
      ? [count, BLOCK, data.length % BLOCK, ...blocks.map(({ length }) => length)]
      : [data.length];
    const parts = [packed(header, sizes, little), Buffer.concat(blocks)];
    if (storage === 'raw') return Buffer.concat(parts);
    return Buffer.from(
      (together ? [Buffer.concat(parts)] : parts).map((part) => part.toString('base64')).join(''),
    );
  };
  let appended = Buffer.alloc(0);
  const array = ([name, kind, values, more = '']) => {
    const start = `<DataArray type="${kind}" Name="${name}" ${more}`;
    if (storage === 'ascii' || storage === 'binary') {
      const text = storage === 'ascii' ? values.join(' ') : stored(kind, values);
      return `${start} format="${storage}">\n ${text}\n<InformationKey><Value>7</Value></InformationKey>\n</DataArray>\n`;
    }
    const offset = appended.length;
    appended = Buffer.concat([appended, stored(kind, values)]);
    return `${start} format="appended" offset="${offset}"/>\n`;
  };
  const section = ([name, arrays]) => `<${name}>\n${arrays.map(array).join('')}</${name}>\n`;
  const body = pieces.map(
    ({ counts, ...rest }) => `<Piece ${counts}>\n${Object.entries(rest).map(section).join('')}</Piece>\n`,
  );
  const layout = `byte_order="${little ? 'Little' : 'Big'}Endian" header_type="${header}"`;
  const compressor = zlib ? ' compressor="vtkZLibDataCompressor"' : '';
  const parts = [
    `<?xml version="1.0"?>\n<VTKFile type="${type}" ${layout}${compressor}>\n<${type}>\n${body.join('')}</${type}>\n`,
    ...(appended.length > 0
      ? [`<AppendedData encoding="${storage}">\n _`, appended, '\n</AppendedData>\n']
      : []),
    '</VTKFile>\n',
  ];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

export const samples = [
  ['text.vtu', vtkXml([KITES])],
  ['inline.vtu', vtkXml([KITES], { storage: 'binary', zlib: true })],
  ['raw.vtu', vtkXml([KITES], { storage: 'raw', header: 'UInt64', little: false })],
  ['strips.vtp', vtkXml([STRIPS], { storage: 'base64', together: true, type: 'PolyData' })],
];
