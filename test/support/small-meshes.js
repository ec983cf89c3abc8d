// Every set of up to four triangles on up to five points of a 3 by 3 grid, up to the grid's symmetries.

function* subsets(items, most, from = 0, chosen = []) {
  if (chosen.length > 0) yield chosen;
  for (let k = from; k < items.length && chosen.length < most; k++)
    yield* subsets(items, most, k + 1, [...chosen, items[k]]);
}

const CELLS = [...Array(9).keys()];
const pointOf = (cell) => [cell % 3, Math.floor(cell / 3)];
const SYMMETRIES = CELLS.slice(0, 8).map((bits) =>
  CELLS.map((cell) => {
    const [x, y] = pointOf(cell).map((value, axis) => ((bits >> axis) & 1 ? 2 - value : value));
    return bits & 4 ? y + 3 * x : x + 3 * y;
  }),
);

export function* smallMeshes() {
  for (const cells of subsets(CELLS, 5)) {
    const triples = [...subsets(cells, 3)].filter((triple) => triple.length === 3);
    for (const triangles of subsets(triples, 4)) {
      const name = (map) =>
        [cells, ...triangles]
          .map((list) =>
            list
              .map((cell) => map[cell])
              .sort()
              .join(''),
          )
          .map((text, k) => (k === 0 ? `!${text}` : text))
          .sort()
          .join();
      if (SYMMETRIES.some((map) => name(map) < name(CELLS))) continue;
      yield {
        coords: cells.flatMap(pointOf),
        triangles: triangles.flat().map((cell) => cells.indexOf(cell)),
      };
    }
  }
}
