// Users' text, made safe for XML and HTML.
import { printable } from '../base/words.js';

/** Text as it must be written in XML or HTML, in content or in an attribute. What XML forbids becomes U+FFFD. */
export function escaped(text: string): string {
  return text
    .replace(/\p{Bidi_Control}/gu, printable)
    .replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`)
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}
