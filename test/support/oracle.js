// A brute-force judge in BigInt. It shares no code and no argument with the product: it compares every
// triangle with every other, and every point with every triangle and circle.

export function rowsOf(flat, width) {
  return Array.from({ length: flat.length / width }, (_, k) =>
    Array.from({ length: width }, (_, i) => flat[k * width + i]),
  );
}

/** The points, all multiplied by one power of two. */
export function exactPoints(coords) {
  const fractions = Array.from(coords, (value) => {
    let [numerator, shift] = [value, 0];
    for (; !Number.isInteger(numerator); shift++) numerator *= 2;
    return [BigInt(numerator), shift];
  });
  const most = fractions.reduce((max, [, shift]) => Math.max(max, shift), 0);
  return rowsOf(
    fractions.map(([numerator, shift]) => numerator << BigInt(most - shift)),
    2,
  );
}

export const sign = (value) => Number(value > 0n) - Number(value < 0n);

export const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** The paper's 4 by 4 determinant, expanded along its column of squares. */
export function circle(a, b, c, d) {
  const lift = ([x, y]) => x * x + y * y;
  return (
    lift(a) * turn(b, c, d) - lift(b) * turn(a, c, d) + lift(c) * turn(a, b, d) - lift(d) * turn(a, b, c)
  );
}

const order = (a, b) => sign(a[0] - b[0]) || sign(a[1] - b[1]);
const sides = ([a, b, c]) => [
  [a, b, c],
  [b, c, a],
  [c, a, b],
];
const separated = (s, t) => sides(s).some(([a, b]) => t.every((p) => turn(a, b, p) <= 0n));

export const trianglesOverlap = (s, t) => !separated(s, t) && !separated(t, s);
export const counterClockwise = ([a, b, c]) => (turn(a, b, c) < 0n ? [a, c, b] : [a, b, c]);

/** By gift wrapping. */
function twiceHullArea(points) {
  const start = points.reduce((a, b) => (order(a, b) <= 0 ? a : b));
  const far = (a, b) => (a[0] - b[0]) ** 2n + (a[1] - b[1]) ** 2n;
  let area = 0n;
  let here = start;
  do {
    const from = here;
    here = points.reduce((best, p) =>
      (turn(from, best, p) || far(from, best) - far(from, p)) < 0n ? p : best,
    );
    area += turn(start, from, here);
  } while (here !== start);
  return area;
}

/** Equal points become one object, so that === compares them. */
export function sharedPoints(coords) {
  const known = new Map();
  return exactPoints(coords).map((p) => known.get(`${p}`) ?? known.set(`${p}`, p).get(`${p}`));
}

export function judge({ coords, triangles, constraints = [] }, domain = 'hull') {
  const at = sharedPoints(coords);
  const points = [...new Set(at)];
  const listed = rowsOf(triangles, 3).map((t) => counterClockwise(t.map((i) => at[i])));
  const faces = listed.filter((t) => turn(...t) !== 0n);
  const used = new Set(listed.flat());
  const kinds = new Set();
  if (faces.length < listed.length) kinds.add('degenerate-triangle');
  if (faces.some((s, k) => faces.slice(0, k).some((t) => trianglesOverlap(s, t)))) kinds.add('overlap');

  const touches = (p, t) => !t.includes(p) && sides(t).every(([a, b]) => turn(a, b, p) >= 0n);
  const onEdge = (p, t) => touches(p, t) && sides(t).some(([a, b]) => turn(a, b, p) === 0n);
  if ([...used].some((p) => faces.some((t) => onEdge(p, t)))) kinds.add('hanging-vertex');
  const missingPoints = points.filter(
    (p) => !used.has(p) && (domain === 'hull' || faces.some((t) => touches(p, t))),
  ).length;
  if (missingPoints > 0) kinds.add('missing-point');
  const area = faces.reduce((sum, t) => sum + turn(...t), 0n);
  const uncovered = twiceHullArea(points) - area;
  if (domain === 'hull' && !kinds.has('overlap') && uncovered > 0n) kinds.add('gap');

  const name = (a, b) => `${a} ${b}`;
  const apexes = new Map(faces.flatMap(sides).map(([a, b, c]) => [name(a, b), c]));
  const fixed = new Set();
  for (const ends of rowsOf(constraints, 2)) {
    const [a, b] = ends.map((i) => at[i]).sort(order);
    const run = points
      .filter((p) => order(a, p) <= 0 && order(p, b) <= 0 && turn(a, b, p) === 0n)
      .sort(order);
    for (let k = 1; k < run.length; k++) {
      fixed.add(name(run[k - 1], run[k]));
      if (!apexes.has(name(run[k - 1], run[k])) && !apexes.has(name(run[k], run[k - 1])))
        kinds.add('missing-constraint');
    }
  }

  const tests = faces
    .flatMap(sides)
    .filter(([a, b]) => order(a, b) < 0 && apexes.has(name(b, a)) && !fixed.has(name(a, b)))
    .map(([a, b, c]) => sign(circle(a, b, c, apexes.get(name(b, a)))));
  const illegalEdges = tests.filter((side) => side > 0).length;
  const ties = tests.filter((side) => side === 0).length;
  const global = domain === 'hull' && fixed.size === 0;
  const spoilt = global ? faces.some((t) => points.some((p) => circle(...t, p) > 0n)) : illegalEdges > 0;
  const verdict = kinds.size > 0 ? 'invalid' : spoilt ? 'not-delaunay' : 'delaunay';
  return {
    verdict,
    kinds: [...kinds].sort(),
    missingPoints,
    illegalEdges,
    ties,
    points: points.length,
    area,
    uncovered,
  };
}

/** Of the edges that have a triangle on one side only or lie on a constraint: how many face an obtuse angle. */
export function encroachedEdges({ coords, triangles, constraints = [] }) {
  const at = sharedPoints(coords);
  const all = rowsOf(triangles, 3).flatMap((t) => sides(counterClockwise(t.map((i) => at[i]))));
  const segments = rowsOf(constraints, 2).map((ends) => ends.map((i) => at[i]).sort(order));
  const isOn = (p, [a, b]) => turn(a, b, p) === 0n && order(a, p) <= 0 && order(p, b) <= 0;
  const isFixed = (a, b) =>
    !all.some(([p, q]) => p === b && q === a) || segments.some((s) => isOn(a, s) && isOn(b, s));
  const isObtuse = ([a, b, c]) => (a[0] - c[0]) * (b[0] - c[0]) + (a[1] - c[1]) * (b[1] - c[1]) < 0n;
  return new Set(
    all.filter((side) => isObtuse(side) && isFixed(...side)).map(([a, b]) => `${[a, b].sort(order)}`),
  ).size;
}

/**
 * Compares a mesh with a union of regions, each given by the parity of some segments. All lines together cut the plane
 * into cells, and every cell has a side on one of them: so this looks just beside every piece of every segment and edge.
 */
export function judgeRegion({ coords, triangles }, regions) {
  const at = sharedPoints(coords);
  const faces = rowsOf(triangles, 3).map((t) => counterClockwise(t.map((i) => at[i])));
  const parts = regions.map((region) => rowsOf(region, 2).map((ends) => ends.map((i) => at[i])));
  const lines = [...parts.flat(), ...faces.flatMap(sides)].filter(([a, b]) => a !== b);
  const outside = new Set();
  let gap = false;
  for (const [a, b] of lines) {
    // Where the other lines cut this one, as fractions of its length.
    const cuts = lines
      .map(([p, q]) => [turn(p, q, a), turn(p, q, a) - turn(p, q, b)])
      .map(([n, d]) => (d < 0n ? [-n, -d] : [n, d]))
      .filter(([n, d]) => n > 0n && n < d);
    const stops = [[0n, 1n], ...cuts.sort(([n, d], [m, e]) => sign(n * e - m * d)), [1n, 1n]];
    for (let k = 1; k < stops.length; k++) {
      const [[n, d], [m, e]] = [stops[k - 1], stops[k]];
      if (n * e === m * d) continue;
      for (const side of [1n, -1n]) {
        // The side of a line that a point is on, which is an infinitely small step from the middle of this piece.
        const [u, w] = [n * e + m * d, 2n * d * e];
        const normal = [a[0] - side * (b[1] - a[1]), a[1] + side * (b[0] - a[0])];
        const sideOf = (p, q) =>
          sign((w - u) * turn(p, q, a) + u * turn(p, q, b)) || sign(turn(p, q, normal) - turn(p, q, a));
        const isAbove = (p) => sideOf(p, [p[0] + 1n, p[1]]) > 0;
        const crosses = ([p, q]) => isAbove(p) !== isAbove(q) && sideOf(p, q) > 0 === isAbove(p);
        const wanted = parts.some((segments) => segments.filter(crosses).length % 2 === 1);
        const over = [...faces.keys()].filter((t) => sides(faces[t]).every(([p, q]) => sideOf(p, q) > 0));
        gap ||= wanted && over.length === 0;
        if (!wanted) for (const t of over) outside.add(t);
      }
    }
  }
  return { gap, outside: [...outside].sort((s, t) => s - t) };
}
