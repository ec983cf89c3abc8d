// What rounding takes from a sum or a product, exactly, unless something overflows or underflows.

const SPLITTER = 2 ** 27 + 1;

/** Knuth's method. */
export function sumError(a: number, b: number): number {
  const part = a + b - a;
  return a - (a + b - part) + (b - part);
}

/** Dekker's method. */
export function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
