// Small drawings, and the pieces to make others of. An entity is a flat list of codes and values.

const groups = (corners) =>
  corners.flatMap((corner, k) => corner.flatMap((value, axis) => [10 + 10 * axis + k, value]));
export const entity = (type, layer, corners = [], ...rest) => [
  0,
  type,
  8,
  layer,
  ...groups(corners),
  ...rest,
];
export const face = (layer, corners, ...rest) => entity('3DFACE', layer, corners, ...rest);
export const polyline = (layer, header, vertices) => [
  ...entity('POLYLINE', layer, [], 66, 1, ...header),
  ...vertices.flatMap(([corner, ...rest]) => entity('VERTEX', layer, [corner], ...rest)),
  ...entity('SEQEND', layer),
];
export const polyface = (layer, points, faces) =>
  polyline(
    layer,
    [70, 64],
    [
      ...points.map((point) => [point, 70, 192]),
      ...faces.map((indices) => [[0, 0, 0], 70, 128, ...indices.flatMap((index, k) => [71 + k, index])]),
    ],
  );
export const block = (name, ...entities) => [0, 'BLOCK', 2, name, ...entities.flat(), 0, 'ENDBLK'];

export function drawing(entities, blocks = []) {
  const section = (name, list) => [0, 'SECTION', 2, name, ...list.flat(), 0, 'ENDSEC'];
  const all = [
    ...(blocks.length > 0 ? section('BLOCKS', blocks) : []),
    ...section('ENTITIES', entities),
    0,
    'EOF',
  ];
  return `${all.join('\n')}\n`;
}

/** A rhombus. Its long diagonal, from A to C, is illegal. */
export const [A, B, C, D] = [
  ['0.00', '0.0', '1.50'],
  ['4.0', '-1.0', '2'],
  ['8.0E0', '0', '3'],
  ['4', '+1.0', '4'],
];
export const RHOMBUS = [face('Ground', [A, B, C, C]), face('Ground', [A, C, D, D])];

export const samples = [
  [
    'faces.dxf',
    drawing(
      [...RHOMBUS, entity('LINE', 'Ground-Breaklines', [A, B]), entity('INSERT', 'Trees', [A], 2, 'tree')],
      [block('tree', face('0', [A, B, C]))],
    ),
  ],
  [
    'polyface.dxf',
    drawing([
      polyface(
        'Ground',
        [A, B, C, D],
        [
          [1, -2, 3],
          [1, 3, 4, 4],
        ],
      ),
      entity('LWPOLYLINE', 'Contours', [], 70, 1, 38, 5, 10, 0, 20, 0, 10, 1, 20, 0, 10, 1, 20, 1, 230, -1),
      polyline('Contours', [70, 8], [[A], [B]]),
    ]),
  ],
];
