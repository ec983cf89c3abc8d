// Coordinates with only as many digits as tell points apart. A report's own text and JSON keep them all.
import { place } from '../base/words.js';
import type { FullFinding, Position } from '../diagnose/findings.js';

/** Rounded to a tenth of `apart` or finer. What would need nearly all its digits keeps them all. */
export function rounded(value: number, apart: number): number {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(apart)) + 2;
  if (digits > 15 || !(apart < Number.POSITIVE_INFINITY) || value === 0) return value;
  if (digits < 1) return 0;
  // A whole number is no shorter for ending in zeros.
  const whole = Math.abs(value) < 1e15 ? String(Math.round(Math.abs(value))).length : 1;
  return Number(value.toPrecision(Math.abs(value) < 1 ? digits : Math.max(digits, whole)));
}

/** `nearest` gives the distance from a place to the nearest other point of the mesh. */
export function briefMessage(finding: FullFinding, nearest: (place: Position) => number): string {
  const places = 'split' in finding ? [...finding.coordinates, finding.split] : finding.coordinates;
  const byText = new Map(places.slice(0, 8).map((p) => [place(p), p]));
  return finding.message.replace(/\([^()]*\)/g, (text) => {
    const p = byText.get(text);
    if (p === undefined) return text;
    const apart = nearest(p);
    return place([rounded(p[0], apart), rounded(p[1], apart)]);
  });
}
