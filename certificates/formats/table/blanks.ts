// Finds blank cells in a table of fixed widths. Between spaces they leave no field, so the next one is read instead.
import { type Remark, warning } from '../../base/remarks.js';
import { counted, quoted } from '../../base/words.js';
import type { Source } from '../../bytes/source.js';
import { columnName } from './columns.js';
import type { Layout } from './layout.js';
import { Rows } from './rows.js';

/** Where in its line a column usually stands. */
interface Span {
  readonly column: number;
  readonly start: number;
  readonly end: number;
}

/** Of those columns that most of the first rows align, to the left or to the right. */
function spansOf(source: Source, layout: Layout, columns: readonly number[]): Span[] {
  const rows = new Rows(source, layout.delimiter, layout.hashed);
  const seen: Span[][] = columns.map(() => []);
  for (let taken = 0; taken < layout.sample.length && rows.next(); ) {
    if (rows.isComment || rows.line < layout.firstLine) continue;
    taken++;
    for (const [i, column] of columns.entries())
      if (column < rows.count)
        seen[i].push({
          column,
          start: rows.starts[column] - rows.begin,
          end: rows.ends[column] - rows.begin,
        });
  }
  return seen.flatMap((spans) => {
    const usual = spans.sort((a, b) => a.start - b.start)[(spans.length - 1) >> 1];
    const alike = spans.filter(({ start, end }) => start < usual.end && end > usual.start);
    return 2 * alike.length >= spans.length && usual?.end - usual?.start > 1 ? [usual] : [];
  });
}

export class Blanks {
  private readonly spans: Span[];
  private count = 0;
  private first = '';

  constructor(
    source: Source,
    private readonly layout: Layout,
    wanted: readonly number[],
  ) {
    const columns = wanted.filter((k) => k > 0).sort((a, b) => a - b);
    this.spans = spansOf(source, layout, columns);
  }

  see(rows: Rows): void {
    for (const { column, start, end } of this.spans) {
      if (rows.starts[column] - rows.begin <= end || rows.ends[column - 1] - rows.begin > start) continue;
      // A full row with a fraction there is only badly aligned.
      if (column >= rows.count || (rows.count >= this.layout.width && /[.,]/.test(rows.text(column))))
        continue;
      this.first ||= `line ${rows.line} is blank where other rows have ${columnName(this.layout, column)}, so the ${quoted(rows.text(column))} further on is read as that`;
      this.count++;
      return;
    }
  }

  doubt(): Remark | undefined {
    const { count, first } = this;
    if (count === 0) return undefined;
    const more = count > 1 ? `, and likewise in ${counted(count - 1, 'more row')}` : '';
    return warning('blank-cell', { count })`${first}${more}. Fill in or delete such rows`;
  }
}
