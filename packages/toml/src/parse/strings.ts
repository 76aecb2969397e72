import { TextMap, type Span } from '@pathspan/core';

const BASIC_SPECIALS =
  /\r\n?|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[ \t]*[\r\n][ \t\r\n]*|.?)/g;
const LITERAL_SPECIALS = /\r\n?/g;
const NAMED_ESCAPES = new Map(
  Object.entries({ b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' }),
);

/** What an escape or a line break stands for; `undefined` if it is not valid. */
function meaningOf(written: string): string | undefined {
  if (written.startsWith('\r')) return '\n';
  if (/[\r\n]/.test(written)) return '';
  if (written.length <= 2) return NAMED_ESCAPES.get(written.slice(1));
  const code = parseInt(written.slice(2), 16);
  const isScalarValue = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
  return isScalarValue ? String.fromCodePoint(code) : undefined;
}

/** The content of the string in a span, with LF line breaks; `undefined` if it is not valid. */
export function stringContent(text: string, span: Span): TextMap | undefined {
  const quote = text[span.start]!;
  const fence = text.startsWith(quote.repeat(3), span.start) ? quote.repeat(3) : quote;
  let start = span.start + fence.length;
  const end = span.end - fence.length;
  if (end < start || !text.startsWith(fence, end)) return undefined;
  if (text[start] === '\r') start++;
  if (text[start] === '\n') start++;
  const body = text.slice(start, end);
  if (/[^\t\n\r -~\x80-\uffff]/.test(body)) return undefined;

  const content = new TextMap(text);
  let copied = start;
  for (const match of body.matchAll(quote === '"' ? BASIC_SPECIALS : LITERAL_SPECIALS)) {
    const meaning = meaningOf(match[0]);
    if (meaning === undefined) return undefined;
    const at = start + match.index;
    content.copy(copied, at).put(meaning, at, at + match[0].length);
    copied = at + match[0].length;
  }
  return content.copy(copied, end);
}
