// Decimal text to its nearest double, straight from bytes.
import { productError } from '../base/rounding.js';

/** Every one is exact as a double. */
const POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const [PLUS, MINUS, ZERO] = [0x2b, 0x2d, 0x30];

/**
 * (high * 10^lowDigits + low) / 10^places to the nearest double, or NaN if that is too close to call.
 *
 * The integer is held exactly as head + tail. The remainder of a rounded quotient is itself a double, so
 * `correction` has only two roundings. If the sum rounds the same way with the correction a little larger
 * and a little smaller, then so does the true value, since rounding is monotonic. Nothing here comes near
 * overflow or underflow.
 */
function quotient(high: number, low: number, lowDigits: number, places: number): number {
  const scaled = high * POWERS[lowDigits];
  const rest = productError(high, POWERS[lowDigits]) + low;
  const head = scaled + rest;
  const tail = rest - (head - scaled);
  const divisor = POWERS[places];
  const first = head / divisor;
  const product = first * divisor;
  const correction = (head - product - productError(first, divisor) + tail) / divisor;
  const value = first + correction * (1 + 1e-9);
  return value === first + correction * (1 - 1e-9) ? value : Number.NaN;
}

export class DecimalReader {
  /** Where the last number ended. */
  end = 0;

  /** The number at `start`, with `mark` for its decimal point; NaN if there is none. It must end before `bytes` does. */
  read(bytes: Uint8Array, start: number, mark: number): number {
    const negative = bytes[start] === MINUS;
    const first = negative || bytes[start] === PLUS ? start + 1 : start;
    // Up to 15 significant digits are exact in `high`; those after them go into `low`.
    let high = 0;
    let low = 0;
    let lowDigits = 0;
    let markAt = -1;
    let at = first;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (high < 1e14) high = high * 10 + digit;
        else {
          low = low * 10 + digit;
          lowDigits++;
        }
      } else if (bytes[at] === mark && markAt === -1) markAt = at;
      else break;
    }
    this.end = at;
    if (at - first === (markAt === -1 ? 0 : 1)) return Number.NaN;
    const places = (markAt === -1 ? 0 : at - markAt - 1) - this.exponent(bytes, at);

    let value = Number.NaN;
    // One operation on two exact doubles is correctly rounded.
    if (lowDigits === 0 && Math.abs(places) <= 22)
      value = places < 0 ? high * POWERS[-places] : high / POWERS[places];
    else if (lowDigits <= 7 && places >= 0 && places <= 22) value = quotient(high, low, lowDigits, places);
    if (Number.isNaN(value)) {
      const text = new TextDecoder().decode(bytes.subarray(first, this.end));
      value = Number(text.replace(',', '.').replace(/d/i, 'e'));
    }
    return negative ? -value : value;
  }

  /** Reads e-7, or Fortran's D-7, if that is next. */
  private exponent(bytes: Uint8Array, start: number): number {
    const letter = bytes[start] | 0x20;
    if (letter !== 0x65 && letter !== 0x64) return 0;
    const sign = bytes[start + 1];
    let value = 0;
    for (
      let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
      bytes[at] >= ZERO && bytes[at] <= ZERO + 9;
      at++
    ) {
      value = value * 10 + (bytes[at] - ZERO);
      this.end = at + 1;
    }
    return sign === MINUS ? -value : value;
  }
}
