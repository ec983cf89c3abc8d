// Numbers as spreadsheets and people write them.

export type Mark = '.' | ',';

export interface NumberStyle {
  readonly mark: Mark;
  /** Whether the other mark may separate thousands. */
  readonly grouped: boolean;
}

function pattern(mark: Mark, separators: string): RegExp {
  const whole = `(?:\\d+|[1-9]\\d{0,2}(?:[${separators}]\\d{3})+)`;
  return new RegExp(
    `^[+-]?(?:${whole}(?:[${mark}]\\d+${mark === '.' ? '|[.]' : ''})?|[${mark}]\\d+)(?:[ed][+-]?\\d+)?$`,
    'i',
  );
}

const SPACES = " '\u00a0\u202f\u2009\u2018\u2019\u02bc\u00b4";
const PATTERNS = {
  '.': [pattern('.', SPACES), pattern('.', `${SPACES},`)],
  ',': [pattern(',', SPACES), pattern(',', `${SPACES}.`)],
};

/** NaN if the text is no number in this style. */
export function cellValue(cell: string, { mark, grouped }: NumberStyle): number {
  const text = cell.replace(/^'(.*)'$/, '$1').replace(/[\u2212\u2013]/g, '-');
  if (!PATTERNS[mark][Number(grouped)].test(text)) return Number.NaN;
  return Number(
    text
      .replace(mark === '.' ? /[^\d.ed+-]/gi : /[^\d,ed+-]/gi, '')
      .replace(',', '.')
      .replace(/d/i, 'e'),
  );
}

export function isNumeric(cell: string): boolean {
  return (['.', ','] as const).some((mark) => !Number.isNaN(cellValue(cell, { mark, grouped: true })));
}

/** Empty, or a program's word for that. */
export function isAbsent(cell: string): boolean {
  return /^(|[-?.\u2013\u2014]|[+-]?nan|#?n\/?a|#NV|<null>|null|none|\\N)$/i.test(cell);
}

/** A number, or something that stands where one should: such a cell makes its row data, never a heading. */
export function isNumberLike(cell: string): boolean {
  return (
    /^([+-]?(nan|inf|infinity)|n\/?a|null|none|#[A-Z/0]+[!?]?)$/i.test(cell) ||
    (/^[^\p{L}]*\d/u.test(cell) && !/\p{L}{3}/u.test(cell))
  );
}

/**
 * The style that fits the most cells. If it is left open by a cell such as 1,234, that cell is returned
 * instead, unless `usual` settles it. A lone 1.234 is taken as programs write it.
 */
export function styleOf(cells: readonly string[], usual: Mark | undefined): NumberStyle | string {
  const fitting = (mark: Mark): number =>
    cells.filter((cell) => !Number.isNaN(cellValue(cell, { mark, grouped: true }))).length;
  const [point, comma] = [fitting('.'), fitting(',')];
  const doubtful = point === comma ? cells.find((cell) => cell.includes(',') && isNumeric(cell)) : undefined;
  if (doubtful !== undefined && usual === undefined) return doubtful;
  const mark = doubtful === undefined ? (comma > point ? ',' : '.') : (usual ?? '.');
  // One stray 1.234 among decimal commas is more likely a slip than a thousand: it takes 1.234,5 to show grouping.
  const showsGrouping = (cell: string): boolean =>
    /[.,].*[.,]/.test(cell) && !Number.isNaN(cellValue(cell, { mark, grouped: true }));
  return { mark, grouped: cells.some(showsGrouping) };
}
