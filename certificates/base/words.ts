// Small pieces of the sentences that users read.

export function thousands(count: number | bigint): string {
  return String(count).replace(/^\d+$/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${thousands(count)} ${count === 1 ? noun : plural}`;
}

export function listed(items: readonly (string | number)[], last = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`;
}

/** The first three by name, and how many more there are. */
export function firstFew<T>(items: readonly T[], name: (item: T) => string = String): string {
  const names = items.slice(0, 3).map((item) => name(item));
  return listed(items.length > 3 ? [...names, `${items.length - 3} more`] : names);
}

export function place([x, y]: readonly [number, number]): string {
  return `(${x}, ${y})`;
}

/** Three significant digits, with an exponent where that is shorter. */
export function roughly(value: number): string {
  const rounded = Math.min(Number(value.toPrecision(3)), 1.79e308);
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** A piece of a user's file, cut short and with its control characters escaped, fit for a message. */
export function quoted(text: string): string {
  return printable(JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text));
}

/** A value that should have been a number, in a way that shows why it is not. */
export function shown(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'string' ? quoted(value) : String(value);
}

/** Control and direction characters in a name or a text would break a line, reorder it, or drive the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
