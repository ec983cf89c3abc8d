// One mesh as MSH, in each version and encoding: a kite whose inner edge is illegal, with a line and a point element.
const NODES = [
  [10, 0, 0, 1],
  [13, 4, -1, 2],
  [36, 8, 0, 3],
  [2000, 4, 1.5, 4],
];

/** Each of `surfaces` is the entity of a triangle; all are in every one of `groups`. */
export function msh({
  version,
  binary = false,
  little = true,
  size = 8,
  groups = [7],
  surfaces = [1, 1],
  view = 'ElementData',
  faces = [
    [10, 13, 36],
    [10, 36, 2000],
  ],
}) {
  const numbers =
    (width, set) =>
    (...values) => {
      if (!binary) return `${values.join(' ')}\n`;
      const data = new DataView(new ArrayBuffer(width * values.length));
      for (const [k, value] of values.entries())
        data[set](width * k, set.includes('Big') ? BigInt(value) : value, little);
      return new Uint8Array(data.buffer);
    };
  const [int, double] = [numbers(4, 'setInt32'), numbers(8, 'setFloat64')];
  const sizes = size === 8 ? numbers(8, 'setBigUint64') : int;
  const section = (name, ...parts) => [`$${name}\n`, parts, `${binary ? '\n' : ''}$End${name}\n`];
  const typeOf = (nodes) => [15, 1, 2, 3][nodes.length - 1];
  const elements = [
    { dimension: 0, entity: 1, nodes: [10], physical: [0] },
    { dimension: 1, entity: 1, nodes: [10, 13], physical: [3] },
    ...faces.map((nodes, k) => ({ dimension: 2, entity: surfaces[k], nodes, physical: groups })),
  ];
  const copies = elements.flatMap((element) => element.physical.map((group) => ({ ...element, group })));
  const entities = [...new Set(surfaces)];
  const box = double(0, -1, 0, 8, 2, 4);
  const mesh =
    version === 2.2
      ? [
          section(
            'Nodes',
            '4\n',
            NODES.map(([tag, ...at]) => [int(tag), double(...at)]),
          ),
          section(
            'Elements',
            `${copies.length}\n`,
            copies.map(({ entity, nodes, group }, k) =>
              binary
                ? int(typeOf(nodes), 1, 2, k + 1, group, entity, ...nodes)
                : int(k + 1, typeOf(nodes), 2, group, entity, ...nodes),
            ),
          ),
        ]
      : [
          section(
            'Entities',
            sizes(1, 1, entities.length, 0),
            [int(1), double(0, 0, 1), sizes(0)],
            [int(1), box, sizes(1), int(3), sizes(1), int(-1)],
            entities.map((tag) => [int(tag), box, sizes(groups.length), int(...groups), sizes(0)]),
          ),
          section(
            'Nodes',
            sizes(1, 4, 10, 2000),
            int(2, 1, 1),
            sizes(4),
            NODES.map(([tag]) => sizes(tag)),
            NODES.map(([, ...at]) => double(...at, 0.25, 0.5)),
          ),
          section(
            'Elements',
            sizes(elements.length, elements.length, 1, elements.length),
            elements.map(({ dimension, entity, nodes }, k) => [
              int(dimension, entity, typeOf(nodes)),
              sizes(1, k + 1, ...nodes),
            ]),
          ),
          section('Periodic', sizes(1), int(1, 1, 1), sizes(0, 1, 36, 10)),
        ];
  // Binary values can spell anything.
  const values = binary ? '\n$EndNodeData\n'.padEnd(24) : double(1, 2, 3);
  const parts = [
    section('MeshFormat', `${version} ${Number(binary)} ${size}\n`, binary ? int(1) : []),
    '$PhysicalNames\n1\n2 7 "left bank"\n$EndPhysicalNames\n',
    mesh,
    section(
      'NodeData',
      '1\n"flow"\n1\n0.5\n3\n0\n3\n4\n',
      NODES.map(([tag]) => [int(tag), values]),
    ),
    section(
      view,
      '1\n"stress"\n1\n0\n3\n0\n1\n1\n',
      int(3),
      view === 'ElementData' ? double(5) : [int(3), double(5, 6, 7)],
    ),
  ];
  return Buffer.concat(parts.flat(9).map((part) => Buffer.from(part)));
}

export const VARIANTS = [2.2, 4.1].flatMap((version) => [
  { version },
  ...[true, false].flatMap((little) =>
    (version === 2.2 ? [8] : [4, 8]).map((size) => ({ version, binary: true, little, size })),
  ),
]);

export const samples = VARIANTS.map((variant) => ['a.msh', msh({ ...variant, groups: [7, 9] })]);
