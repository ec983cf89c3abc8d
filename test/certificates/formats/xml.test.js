// The streaming XML reader: places, pieces, encodings, references and faults.
import { expect, test } from 'vitest';
import { sourceOf } from '../../../certificates/bytes/source.js';
import { escapedXml, XmlReader } from '../../../certificates/bytes/xml.js';

function events(content, stopAt) {
  const reader = new XmlReader(sourceOf(content, 'a.xml'));
  const seen = [];
  reader.read({
    open(tag) {
      seen.push({ open: tag.name, a: tag.attribute('a'), start: tag.start, end: tag.end });
      if (tag.name === stopAt) reader.stop();
    },
    text: (text) => seen.push({ text: text.decoded(), start: text.start, end: text.end }),
    close: (name) => seen.push({ close: name }),
  });
  return seen;
}
const textOf = (seen) => seen.map(({ text = '' }) => text).join('');

test('tags and text are the same wherever a chunk ends', () => {
  const body = `<n:b a = 'x>"&lt;'/>1&#x32;<!-- <c it's --><![CDATA[<&]]><?p <q ?>3</r >`;
  for (let pad = 65500; pad < 65610; pad++) {
    const xml = `<r>${' '.repeat(pad)}${body}`;
    const seen = events(xml);
    const tag = seen.find(({ open }) => open === 'b');
    expect([tag.a, xml.slice(tag.start, tag.end)]).toEqual(['x>"<', `<n:b a = 'x>"&lt;'/>`]);
    expect(textOf(seen).trim()).toBe('12<&3');
    expect(xml.slice(seen.at(-2).start, seen.at(-2).end)).toBe('3');
  }
});

test('a long text comes in pieces, and a long comment is passed over', () => {
  const seen = events(`<r><!--${'<x>'.repeat(2e5)}-->${'ab&amp;'.repeat(2e5)}</r>`);
  expect(textOf(seen)).toBe('ab&'.repeat(2e5));
  expect(Math.max(...seen.map(({ text = '' }) => text.length))).toBeLessThan(3e5);
});

test('a handler can stop before raw bytes', () => {
  expect(events(Buffer.from('<r><d>_\xff<\0<</x>', 'latin1'), 'd').at(-1)).toMatchObject({
    open: 'd',
    end: 6,
  });
});

test('values are decoded as declared', () => {
  const declared = (label, value) => `<?xml version="1.0" encoding="${label}"?><r a="${value}"/>`;
  expect(events(Buffer.from(declared('windows-1251', '\xc4\xe0'), 'latin1'))[0].a).toBe('Да');
  expect(events(Buffer.from(declared('Shift_JIS', '\x95\x5c'), 'latin1'))[0].a).toBe('表');
  expect(events(Buffer.from(`\uFEFF${declared('UTF-16', 'é')}`, 'utf16le'))[0].a).toBe('é');
  expect(events(`<é a="${escapedXml('<"é😀&\n\0')}"/>`)[0].a).toBe('<"é😀&\n\uFFFD');
});

test.each([
  ['<r>\n<a>\n</r>', /line 3: this tag does not close/],
  ['<r>\r\n<a>1', /line 2: the XML ends inside <a>/],
  ['<r>\n<a b="1', /line 2: the XML ends inside <r>/],
  ['<r>\n<a b=1/></r>', /line 2: the attributes of <a>/],
  ['<r a="1" a="2"/>', /twice/],
  ['<r/>\n<r/>', /line 2: the XML goes on/],
  ['<r/>\nx', /line 2: this text is outside/],
  ['<!DOCTYPE r [<!ENTITY e "1"><!ENTITY f SYSTEM "f">]>\n<r>&e;</r>', /line 2: "&e;" is not a character/],
  ['<?xml version="1.0" encoding="none"?><r/>', /"none" is unknown/],
  ['<!-- -->', /no element/],
])('%j is refused', (xml, message) => expect(() => events(xml)).toThrow(message));
