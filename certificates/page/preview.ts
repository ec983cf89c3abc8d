// Shows a table's first rows, and a button with a sketch for each reading of its columns.
import { printable } from '../base/words.js';
import { STYLES, shape } from '../pictures/marks.js';
import { tenths } from '../pictures/view.js';
import { element, svg } from '../pictures/viewer/dom.js';
import type { Choices, ColumnReading, Preview } from './messages.js';
import type { Choose } from './panels.js';

const [SIDE, MARGIN] = [104, 6];

function sketch({ dots, segments = [] }: ColumnReading): SVGSVGElement {
  const at = (shares: number[]): string =>
    shares.map((share) => tenths(MARGIN + share * (SIDE - 2 * MARGIN))).join(' ');
  const lines = shape(segments.map((ends) => `M${at(ends)}`).join(''), 'stroke="#0059a8" stroke-width="2"');
  return svg(lines + shape(dots.map((dot) => `M${at(dot)}h0`).join(''), STYLES.point), SIDE, SIDE);
}

export function previewPanel(
  { name, rows, readings }: Preview,
  choices: Choices,
  choose: Choose,
): HTMLElement {
  const buttons = readings.map((reading) => {
    const { columns, words, segments } = reading;
    return element(
      'button',
      {
        type: 'button',
        className: 'reading',
        value: String(columns),
        ariaPressed: String(String(columns) === String(choices.columns)),
        onclick: () => choose({ columns }),
      },
      sketch(reading),
      element(
        'span',
        {},
        element('b', {}, printable(words)),
        element('code', {}, `--columns ${columns}`),
        segments && (segments.length > 0 ? 'The breaklines lie here.' : 'The breaklines are far away.'),
      ),
    );
  });
  const title = readings.length > 0 ? `Which are the columns of ${name}?` : `${name} begins`;
  return element(
    'div',
    { className: 'row readings' },
    element('div', {}, element('b', {}, printable(title)), element('pre', { id: 'preview' }, rows)),
    ...buttons,
  );
}
