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
