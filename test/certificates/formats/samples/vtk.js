// Small legacy VTK files, as text and binary, with every kind of data section.

/** Two thin kites side by side, each split by its long diagonal, which is illegal. */
export const POINTS = [0, 4, 10, 0, 20, 4, 10, 8, 30, 0, 40, 4, 30, 8].flatMap((v, k) =>
  k % 2 ? [v, 0] : [v],
);
export const TRIANGLES = [0, 1, 2, 0, 2, 3, 2, 4, 5, 2, 5, 6];

const SETTERS = { Int8: 1, Uint8: 1, Int16: 2, Uint16: 2, Int32: 4, Uint32: 4, Float32: 4, Float64: 8 };

export function packed(type, values, little = false) {
  const name = type.replace('UInt', 'Uint');
  const size = SETTERS[name] ?? 8;
  const view = new DataView(new ArrayBuffer(size * values.length));
  for (const [k, value] of values.entries())
    if (name in SETTERS) view[`set${name}`](size * k, value, little);
    else view.setBigInt64(size * k, BigInt(value), little);
  return Buffer.from(view.buffer);
}

export const TYPES = {
  char: 'Int8',
  unsigned_char: 'UInt8',
  short: 'Int16',
  unsigned_short: 'UInt16',
  int: 'Int32',
  unsigned_int: 'UInt32',
  vtkIdType: 'Int32',
  long: 'Int64',
  unsigned_long: 'UInt64',
  vtktypeint64: 'Int64',
  float: 'Float32',
  double: 'Float64',
};

export function legacy({ binary = false, offsets = false, type = 'double', triangles = TRIANGLES } = {}) {
  const list = (kind, values) => (binary ? packed(TYPES[kind], values) : values.join(' '));
  const counted = triangles.flatMap((p, k) => (k % 3 ? [p] : [3, p]));
  const cells = offsets
    ? [
        'CELLS 6 14',
        'OFFSETS vtktypeint64',
        list('long', [0, 2, 5, 8, 11, 14]),
        'CONNECTIVITY vtktypeint64',
        list('long', [0, 1, ...triangles]),
      ]
    : ['CELLS 5 19', list('int', [2, 0, 1, ...counted])];
  const lines = [
    `# vtk DataFile Version ${offsets ? '5.1' : '2.0'}\nkites\n${binary ? 'BINARY' : 'ASCII'}\nDATASET UNSTRUCTURED_GRID`,
    'FIELD FieldData 2\nnames 1 2 string',
    binary ? Buffer.from([0xc1, 0x61, 0x80, 70, ...Array(70).fill(10)]) : 'a\n',
    'flags 1 9 bit',
    binary ? Buffer.from([10, 32]) : '0 0 0 0 1 0 1 0 0',
    `POINTS 7 ${type}`,
    list(type, POINTS),
    'METADATA\nINFORMATION 0\n',
    ...cells,
    'CELL_TYPES 5',
    list('int', [3, 5, 5, 5, 5]),
    'POINT_DATA 7\nVECTORS flow float',
    list('float', POINTS),
    'METADATA\nCOMPONENT_NAMES\nu\n\nw\n',
    'COLOR_SCALARS grey 1',
    list('unsigned_char', Array(7).fill(1)),
    'LOOKUP_TABLE colours 1',
    list('unsigned_char', [1, 1, 1, 1]),
    'CELL_DATA 5\nSCALARS wall%20stress unsigned_char\nLOOKUP_TABLE default',
    list('unsigned_char', [10, 32, 13, 9, 10]),
    `FIELD FieldData 1\nMaterialIDs 1 5 ${type}`,
    list(type, [0, 1, 2, 3, 3]),
  ];
  return Buffer.concat(lines.flatMap((line) => [Buffer.from(line), Buffer.from('\n')]));
}

export const samples = [
  ['text.vtk', legacy()],
  ['binary.vtk', legacy({ binary: true })],
  ['offsets.vtk', legacy({ binary: true, offsets: true, type: 'float' })],
];
