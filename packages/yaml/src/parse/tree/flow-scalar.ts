import { nextLineStart, skipBlanks, skipBlanksBack, TextMap } from '@pathspan/core';
import type { Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { isBreak } from '../characters.js';

const ESCAPES: Readonly<Record<string, string>> = {
  '0': '\0',
  a: '\x07',
  b: '\b',
  t: '\t',
  '\t': '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  e: '\x1b',
  ' ': ' ',
  '"': '"',
  // YAML has no such escape, but Go's parsers take it.
  "'": "'",
  '/': '/',
  '\\': '\\',
  N: '\x85',
  _: '\xa0',
  L: '\u2028',
  P: '\u2029',
};
const HEX_ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/y;

/** Adds the escape at `at`, a malformed one as it is written, and returns its end. */
function putEscape(content: TextMap, text: string, at: number, limit: number): number {
  checkMemory();
  const simple = at + 1 < limit ? ESCAPES[text[at + 1]!] : undefined;
  HEX_ESCAPE.lastIndex = at;
  const hex = simple === undefined ? HEX_ESCAPE.exec(text)?.[0] : undefined;
  const end = at + (hex?.length ?? (simple === undefined ? 1 : 2));
  content.put(hex ? String.fromCodePoint(parseInt(hex.slice(2), 16)) : (simple ?? '\\'), at, end);
  return end;
}

/** Adds a line feed for each empty line after the break at `at`; returns where content goes on. */
function putEmptyLines(content: TextMap, text: string, at: number, limit: number): number {
  checkMemory();
  let next = skipBlanks(text, nextLineStart(text, at));
  while (next < limit && isBreak(text.charCodeAt(next))) {
    content.put('\n', next, next + 1);
    next = skipBlanks(text, nextLineStart(text, next));
  }
  return Math.min(next, limit);
}

/**
 * The string that a plain or quoted scalar stands for, with the place of each character. The closing
 * quote may be missing. `actions` gives the end of each template action by its start.
 */
export function flowContent(
  text: string,
  { start, end }: Span,
  quote: string | undefined,
  actions: ReadonlyMap<number, number>,
): TextMap {
  const content = new TextMap(text);
  let from = quote ? start + 1 : start;
  let at = from;
  while (at < end) {
    const char = text[at];
    if (char === quote) {
      if (quote === '"' || at + 1 === end || text[at + 1] !== "'") break;
      content.copy(from, at).put("'", at, at + 2);
      from = at += 2;
    } else if (char === '\\' && quote === '"') {
      content.copy(from, at);
      const joins = isBreak(text.charCodeAt(at + 1));
      from = at = (joins ? putEmptyLines : putEscape)(content, text, at, end);
    } else if (char === '\n' || char === '\r') {
      const { length } = content.copy(from, Math.max(from, skipBlanksBack(text, at))).text;
      const next = putEmptyLines(content, text, at, end);
      if (content.text.length === length) content.put(' ', at, at + 1);
      from = at = next;
    } else {
      at = (char === '{' ? actions.get(at) : undefined) ?? at + 1;
    }
  }
  return content.copy(from, Math.min(at, end));
}
