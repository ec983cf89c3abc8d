// Generators of the paper's terms, and the bridge from a term to the kernel.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import * as kernel from '../../kernel/index.js';
import * as spec from '../../spec/index.js';

export const reference = (name) =>
  JSON.parse(readFileSync(new URL(`../spec/data/${name}.json`, import.meta.url), 'utf8'));

export const dims = fc.constantFrom(0, 1);
export const pick = (list, n) => list[n % list.length];

/** Up to nine darts, and whichever of some random links keep inv_hmap. */
export const hypermaps = fc
  .tuple(
    fc.uniqueArray(fc.integer({ min: 1, max: 20 }), { minLength: 2, maxLength: 9 }),
    fc.array(fc.tuple(dims, fc.nat(99), fc.nat(99)), { maxLength: 40, size: 'max' }),
  )
  .map(([darts, links]) => {
    let m = darts.reduce((term, x) => spec.I(term, x, [x % 3, x % 2]), spec.V);
    for (const [k, a, b] of links) {
      if (spec.prec_L(m, k, pick(darts, a), pick(darts, b))) m = spec.L(m, k, pick(darts, a), pick(darts, b));
    }
    return m;
  });

export const OUTER_TRIANGLE = [
  [-1, -1],
  [40, -1],
  [-1, 40],
];
const inside = fc.oneof(
  fc.tuple(fc.nat(4), fc.nat(4)).map(([x, y]) => [4 * x, 4 * y]),
  fc.tuple(fc.nat(180), fc.nat(180)).map(([x, y]) => [x / 10, y / 10]),
);

/** Well-embedded triangulations, some with ties and collinear points. */
export const triMaps = (max = 6) =>
  fc
    .array(inside, { minLength: 2, maxLength: max, size: 'max' })
    .map((points) => spec.starter(OUTER_TRIANGLE, points));

export function kernelStep(m, [name, ...args]) {
  return name === 'I' ? kernel.I(m, args[0], kernel.point(args[1], args[2])) : kernel[name](m, ...args);
}

export const inKernel = (term) => spec.toNotation(term).reduce(kernelStep, kernel.V());

/** All that can be seen of a map through the observers that `library`, the kernel or the spec, has. */
export function observed(library, m, limit) {
  return Array.from({ length: limit + 1 }, (_, x) => [
    [0, 1].flatMap((k) => [library.cA(m, k, x), library.cA_1(m, k, x)]),
    library.cF(m, x),
    library.exd(m, x) && [...library.fpoint(m, x)],
  ]);
}
