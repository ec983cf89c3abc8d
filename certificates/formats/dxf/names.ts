// The names of layers and blocks: their code pages, escapes and case, and patterns for them.
import { decodeText } from '../../bytes/encoding.js';

/** The code pages whose encodings are not called windows-N. */
const ENCODINGS: Record<string, string> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};
const TWO_BYTES = ['shift_jis', 'gbk', 'euc-kr', 'big5'];
/** By the digit after \M+. */
const ESCAPED_PAGES: Record<string, string> = { 1: '932', 2: '950', 3: '949', 5: '936' };

export type Decoder = InstanceType<typeof TextDecoder>;

/** Undefined for a page that this runtime lacks. */
export function decoderOf(page: string): Decoder | undefined {
  const number = /^(?:ANSI_|DOS)?(\d+)$/i.exec(page)?.[1];
  try {
    return new TextDecoder(number === undefined ? page : (ENCODINGS[number] ?? `windows-${number}`));
  } catch {
    return undefined;
  }
}

/** Many programs write UTF-8 whatever they declare, so the code page is for what is not that. */
export function decodedName(bytes: Uint8Array, page: Decoder | undefined): string {
  const text = decodeText(bytes);
  if (page === undefined || page.encoding === 'windows-1252' || !/[^ -~]/.test(text)) return text;
  const isUtf8 = new TextEncoder().encode(text).length === bytes.length;
  // An East Asian character may by chance be the UTF-8 of a letter of two bytes.
  const byChance = TWO_BYTES.includes(page.encoding) && !/[\u0800-\uffff]/.test(text);
  return isUtf8 && !byChance ? text : page.decode(bytes);
}

export function unescaped(name: string): string {
  return name.replace(/\\(?:U\+|M\+(\d))([\dA-F]{4})/gi, (whole, page: string | undefined, hex: string) => {
    const code = Number.parseInt(hex, 16);
    if (page === undefined) return String.fromCharCode(code);
    return decoderOf(ESCAPED_PAGES[page] ?? '')?.decode(Uint8Array.of(code >> 8, code)) ?? whole;
  });
}

/** Names are the same in upper and lower case. */
export function keyOf(name: string, letters: RegExp = /\p{Ll}/gu): string {
  return name.replace(letters, (letter) => (letter.toUpperCase().length > 1 ? letter : letter.toUpperCase()));
}

/** A `*` stands for any text. */
export function fits(name: string, pattern: string): boolean {
  const [text, parts] = [keyOf(name), keyOf(pattern).split('*')];
  const last = parts.pop() as string;
  if (parts.length === 0) return text === last;
  let at = 0;
  for (const part of parts) {
    const found = text.indexOf(part, at);
    if (found === -1) return false;
    at = found + part.length;
  }
  return text.startsWith(parts[0]) && text.slice(at).endsWith(last);
}
