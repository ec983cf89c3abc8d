// Selafin files, made from a description.

/** `variables` maps names to values at the points, which each step raises by 100. `corners` is for each element. */
export function selafin({
  coords,
  triangles,
  variables = {},
  steps = 1,
  size = 8,
  little = false,
  origin = [0, 0],
  date = false,
  corners = 3,
  planes = 0,
  title = size === 8 ? 'SERAFIND' : 'SERAFIN ',
}) {
  const record = (count, width, put) => {
    const view = new DataView(new ArrayBuffer(count * width + 8));
    for (const at of [0, count * width + 4]) view.setInt32(at, count * width, little);
    for (let k = 0; k < count; k++) put(view, 4 + k * width, k);
    return new Uint8Array(view.buffer);
  };
  const text = (words) => record(words.length, 1, (view, at, k) => view.setUint8(at, words.charCodeAt(k)));
  const integers = (list, plus = 0) =>
    record(list.length, 4, (view, at, k) => view.setInt32(at, list[k] + plus, little));
  const reals = (count, value) =>
    record(count, size, (view, at, k) =>
      size === 8 ? view.setFloat64(at, value(k), little) : view.setFloat32(at, value(k), little),
    );
  const points = coords.length / 2;
  const names = Object.keys(variables);
  return Buffer.concat([
    text('a mesh'.padEnd(72) + title),
    integers([names.length, 0]),
    ...names.map((name) => text(name.padEnd(16) + 'M'.padEnd(16))),
    integers([1, 0, ...origin, 0, 0, planes, 0, 0, Number(date)]),
    ...(date ? [integers([2001, 2, 3, 4, 5, 6])] : []),
    integers([triangles.length / corners, points, corners, 1]),
    integers(triangles, 1),
    integers(new Int32Array(points)),
    ...[0, 1].map((axis) => reals(points, (p) => coords[2 * p + axis])),
    ...Array.from({ length: steps }, (_, step) => [
      reals(1, () => step),
      ...names.map((name) => reals(points, (p) => variables[name][p] + 100 * step)),
    ]).flat(),
  ]);
}

/** In double precision, with a level bottom. */
export const selafinOf = ({ coords, triangles }) =>
  selafin({ coords, triangles, variables: { BOTTOM: new Float64Array(coords.length / 2) } });

/** Its one inner edge is illegal. */
export const KITE = {
  coords: [0, 0, 4, -1, 8, 0, 4, 1.5],
  triangles: [0, 1, 2, 0, 2, 3],
  variables: { 'BOTTOM FRICTION': [9, 9, 9, 9], BOTTOM: [1, 2, 3, 4.5] },
  steps: 2,
};

export const samples = [
  ['a.slf', selafin(KITE)],
  ['a.ser', selafin({ ...KITE, size: 4, little: true, date: true, origin: [1000, -20] })],
];
