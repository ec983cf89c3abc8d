// The reals that the paper needs. Every double is a fraction over a power of two, and the algorithm never
// divides, so such fractions are closed under all that it does.

/** numerator / 2 ** shift */
export interface R {
  readonly numerator: bigint;
  readonly shift: bigint;
}

export function real(value: number): R {
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a real number`);
  let scaled = value;
  let shift = 0n;
  // Doubling is exact, and a double that is not whole is too small to overflow.
  for (; !Number.isInteger(scaled); shift++) scaled *= 2;
  return { numerator: BigInt(scaled), shift };
}

export function plus(a: R, b: R): R {
  if (a.shift < b.shift) return plus(b, a);
  return { numerator: a.numerator + (b.numerator << (a.shift - b.shift)), shift: a.shift };
}

export function minus(a: R, b: R): R {
  return plus(a, { numerator: -b.numerator, shift: b.shift });
}

export function times(a: R, b: R): R {
  return { numerator: a.numerator * b.numerator, shift: a.shift + b.shift };
}

export function sum(terms: readonly R[]): R {
  return terms.reduce(plus, real(0));
}

export function sign({ numerator }: R): number {
  return Number(numerator > 0n) - Number(numerator < 0n);
}

/** By expansion along the first row. */
export function determinant([first, ...rest]: readonly (readonly R[])[]): R {
  if (rest.length === 0) return first[0];
  const terms = first.map((entry, column) =>
    times(entry, determinant(rest.map((row) => row.toSpliced(column, 1)))),
  );
  return terms.reduceRight((later, term) => minus(term, later));
}

/** In decimal, exactly: such a fraction always ends. */
export function showReal({ numerator, shift }: R): string {
  const places = Number(shift);
  const digits = String((numerator < 0n ? -numerator : numerator) * 5n ** shift).padStart(places + 1, '0');
  const fraction = digits.slice(digits.length - places).replace(/0+$/, '');
  return `${numerator < 0n ? '-' : ''}${digits.slice(0, digits.length - places)}${fraction && `.${fraction}`}`;
}
