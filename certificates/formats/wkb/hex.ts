// Reads well-known binary that is spelled in hexadecimal, as databases print it.
import type { Scanner } from '../../bytes/scanner.js';
import type { Features } from '../shared/features.js';
import { type Input, readGeometry } from './geometry.js';

const DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);
const [ZERO, BACKSLASH, X] = [0x30, 0x5c, 0x78];

/** Each call of the result reads a run of digits, which may hold several geometries. */
export function hexReader(scanner: Scanner, features: Features): () => void {
  const { bytes } = scanner;
  const view = new DataView(new ArrayBuffer(8));
  const digit = (): number => {
    const value = DIGITS[bytes[scanner.at]];
    if (value === -1) throw scanner.unexpected('the next hexadecimal digit of a WKB geometry');
    scanner.at++;
    return value;
  };
  const input: Input = {
    view,
    error: (cause) => scanner.error(cause),
    take(count) {
      // One byte more, to see whether the run goes on.
      scanner.ensure(2 * count + 1);
      for (let k = 0; k < count; k++) view.setUint8(k, 16 * digit() + digit());
      return 0;
    },
  };
  return () => {
    scanner.ensure(3);
    // PostgreSQL begins with \x, which COPY escapes; others with 0x.
    if (bytes[scanner.at] === BACKSLASH && bytes[scanner.at + 1] === BACKSLASH) scanner.at++;
    if ([BACKSLASH, ZERO].includes(bytes[scanner.at]) && (bytes[scanner.at + 1] | 0x20) === X)
      scanner.at += 2;
    do readGeometry(input, features);
    while (DIGITS[bytes[scanner.at]] !== -1);
  };
}
