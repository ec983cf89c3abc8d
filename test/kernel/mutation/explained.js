// The kernel's mutants that no test can stop, each with the reason why.

/** These change no answer and no refusal. A name is listed once for each mutant that has it. */
export const HARMLESS = [
  {
    why: 'One more turn of the loop writes only outside a typed array, which ignores it.',
    mutants: [
      'build.ts, linkOfEachDart: link < chains.length -> link <= chains.length',
      'numbering.ts, byFaces: x < numbers.length -> x <= numbers.length',
    ],
  },
  {
    why: 'One more turn of the loop does nothing, since the test in its body passes that turn over.',
    mutants: [
      'judgement.ts, isIllegal: link < chains.length -> link <= chains.length',
      'numbering.ts, byFaces: x < numbers.length -> x <= numbers.length',
      'judgement.ts, isMapOf: t < triangles -> t <= triangles',
    ],
  },
  {
    why: "`sew` writes over the site of the outer face's first dart.",
    mutants: ['build.ts, weld: x < outer -> x <= outer'],
  },
  {
    why: 'It writes the entry of `inner` after the last edge, which the judgement does not read.',
    mutants: ['build.ts, innerDarts: x < outer -> x <= outer'],
  },
  {
    why: "At the outer face's first dart, both ways give the next: a judged outer face has more than one.",
    mutants: ['numbering.ts, fmapOf: x < darts.outer -> x <= darts.outer'],
  },
  {
    why: 'They differ only for a dart that is its own twin, and isMap refuses that before `inner` is looked at.',
    mutants: [
      'build.ts, innerDarts: edge[x] < x -> edge[x] <= x',
      'judgement.ts, requireLegalEdges: edge[x] < x -> edge[x] <= x',
      'judgement.ts, requireLegalEdges: edge[x] > x -> edge[x] >= x',
    ],
  },
  {
    why: 'The two are never equal: the corners number a multiple of 3, and `outer` is one more than such a multiple.',
    mutants: ['judgement.ts, isMapOf: corners.length >= outer -> corners.length > outer'],
  },
  {
    why: 'The value is not 0, since its size has just exceeded a positive bound.',
    mutants: [
      'predicates.ts, orientation: determinant > 0 -> determinant >= 0',
      'predicates.ts, angleSide: alongX + alongY > 0 -> alongX + alongY >= 0',
    ],
  },
  {
    why: 'Dart 0 is nil, which has no twin, so the last test refuses it.',
    mutants: ['flips.ts, exd: 0 <= x -> 0 < x'],
  },
  {
    why: 'The list has more room, which is cut off.',
    mutants: ['build.ts, endsOf: edge.length - last -> edge.length + last'],
  },
  {
    why: 'Any sum or product of `undefined` is NaN, so neither it nor they are finite.',
    mutants: ['ties.ts, unknown: {...} -> {}'],
  },
  {
    why: `Only whether it is 0 counts. If the difference is exact, both terms are 0. If not, they cancel only where
      \`part\` is rounded by half the difference's error: that needs |x| < |y| < 2^k and a difference of 2^(k + 1).`,
    mutants: [
      'ties.ts, exactDifference: x - (difference - part) - (y + part) -> x - (difference - part) + (y + part)',
    ],
  },
  {
    why: `Without that test this is the method of Cornea, Harrison and Tang, which errs by about 2^-52 of its value.
      The test is there to keep the proof short.`,
    mutants: ['ties.ts, twoProducts: Math.abs(lost) <= Math.abs(total) -> true'],
  },
  {
    why: 'The bound is positive, and well above the error, so a value that equals it has the right sign too.',
    mutants: [
      'ties.ts, tiedCircle: Math.abs(rough) > 2 ** -47 * Math.abs(first) + TINY -> Math.abs(rough) >= 2 ** -47 * Math.abs(first) + TINY',
    ],
  },
  {
    why: 'At the border between two ways of scaling a double, both are exact.',
    mutants: [
      'integers.ts, integerOf: Math.abs(value) >= 2 ** 52 -> Math.abs(value) > 2 ** 52',
      'integers.ts, integerOf: Math.abs(value) >= 2 ** -900 -> Math.abs(value) > 2 ** -900',
    ],
  },
  {
    why: 'A shortcut is lost: points of one index are equal by their coordinates too.',
    mutants: ['predicates.ts, samePoint: p === q -> false', 'judgement.ts, isAt: site === listed -> false'],
  },
  {
    why: "A shortcut is lost: a dart at the third corner is not at the second, since the map's triangles have an area.",
    mutants: ['judgement.ts, isMapOf: site[h + 2] === corners[h + 2] -> false'],
  },
  {
    why: 'A shortcut is lost: with no links, isConstrained is false.',
    mutants: [
      'judgement.ts, requireLegalEdges: links > 0 -> true',
      'judgement.ts, requireLegalEdges: links > 0 -> links >= 0',
    ],
  },
];

/** These loop for ever, and may run out of time before Stryker has counted enough turns to stop them. */
export const ENDLESS = [
  'build.ts, sew: x++ -> x--',
  'build.ts, dartOfEachPoint: x++ -> x--',
  'build.ts, innerDarts: x++ -> x--',
  'build.ts, linkOfEachDart: link < chains.length -> link >= chains.length',
  'fmap.ts, cA: {...} -> {}',
  'fmap.ts, cF: {...} -> {}',
  'operations.ts, alongEdge: (m, x) => cA(m, zero, x) -> () => undefined',
  'operations.ts, aroundVertex: (m, x) => cA(m, one, x) -> () => undefined',
];
