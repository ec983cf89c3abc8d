// The marks of the findings in a view, as SVG to lie over the canvas.
import type { AnyFinding } from '../../diagnose/findings.js';
import { drawFindings } from '../panel.js';
import { type Projection, tenths } from '../view.js';

const MOST_MARKS = 300;
/** A finding smaller than this many pixels is shown by a ring, and one ring will do for all within its width. */
const RING = 12;

export function overlayOf(
  findings: readonly AnyFinding[],
  panel: Projection,
  focus: AnyFinding | undefined,
): string {
  const rings = new Map<number, string>();
  const marked = findings.filter((finding) => {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [x, y] of finding.coordinates) {
      left = Math.min(left, panel.across(x));
      right = Math.max(right, panel.across(x));
      top = Math.min(top, panel.down(y));
      bottom = Math.max(bottom, panel.down(y));
    }
    if (right < 0 || bottom < 0 || left > panel.width || top > panel.height) return false;
    if (right - left > RING || bottom - top > RING || finding.coordinates.length === 1) return true;
    const cell = Math.round(left / RING) + 4096 * Math.round(top / RING);
    const [x, y] = [(left + right - RING) / 2, (top + bottom) / 2].map(tenths);
    rings.set(cell, `M${x} ${y}a1 1 0 0 0 ${RING} 0a1 1 0 0 0 ${-RING} 0`);
    return finding === focus;
  });
  const circles = `<path class="rings" d="${[...rings.values()].join('')}" fill="none" stroke="#b3141b" stroke-width="1.6"/>`;
  return circles + drawFindings(marked.slice(0, MOST_MARKS), panel, focus);
}
