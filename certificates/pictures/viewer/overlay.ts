// The marks of the findings in a view, as SVG to lie over the canvas.
import type { FullFinding, Position } from '../../diagnose/findings.js';
import { shape } from '../marks.js';
import { drawFindings } from '../panel.js';
import { type Projection, tenths } from '../view.js';

const MOST_MARKS = 300;
/** A finding smaller than this many pixels is shown by a ring, and one ring will do for all within its width. */
const RING = 12;
/** More would hide the mesh, so they shrink to dots. */
const MOST_RINGS = 80;

export function overlayOf(
  findings: readonly FullFinding[],
  panel: Projection,
  focus: FullFinding | undefined,
): string {
  const rings = new Map<number, Position>();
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
    rings.set(cell, [(left + right) / 2, (top + bottom) / 2]);
    return finding === focus;
  });
  const size = rings.size > MOST_RINGS ? 2 : RING;
  const data = Array.from(
    rings.values(),
    ([x, y]) => `M${tenths(x - size / 2)} ${tenths(y)}a1 1 0 0 0 ${size} 0a1 1 0 0 0 ${-size} 0`,
  );
  const circles = shape(data.join(''), 'class="rings" fill="none" stroke="#b3141b" stroke-width="1.6"');
  return circles + drawFindings(marked.slice(0, MOST_MARKS), panel, focus);
}
