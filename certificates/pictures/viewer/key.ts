// What the colours and lines of the picture stand for.
import { lineLegend, SWATCH } from '../legend.js';
import type { Plot } from '../plot.js';
import { element, svg } from './dom.js';
import type { Shading } from './shading.js';

const css = (colour: number): string => `rgb(${colour & 255} ${(colour >> 8) & 255} ${(colour >> 16) & 255})`;

function patch(className: string, background: string): HTMLElement {
  const made = element('i', { className });
  made.style.background = background;
  return made;
}

export function keyOf(plot: Plot, { key, isRamp }: Shading): HTMLElement[] {
  const lines = lineLegend(plot).map(({ swatch, text }) => {
    const sample = svg(swatch, 30, 16);
    sample.setAttribute('viewBox', `9 ${SWATCH.height / 2 - 8} 30 16`);
    return element('span', {}, sample, text);
  });
  if (!isRamp)
    return [...key.map(([colour, text]) => element('span', {}, patch('patch', css(colour)), text)), ...lines];
  const bar = patch('bar', `linear-gradient(to right, ${key.map(([colour]) => css(colour)).join()})`);
  return [element('span', {}, key[0][1], bar, key.at(-1)?.[1]), ...lines];
}
