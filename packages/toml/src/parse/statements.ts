import { depthError, lineEnd, skipBlanksBack, type Limits, type Span } from '@pathspan/core';
import { isHeaderLine, pairValue } from './line-shapes.js';

/** `[name]` cannot be an item of an array, as `[1]` and `["a"]` can. */
const NAMED_HEADER = /\[\[?[ \t]*(?!true\b|false\b|inf\b|nan\b)[a-zA-Z_]/y;

const isBreak = (char: string | undefined): boolean => char === '\n' || char === '\r';

/** The end of the string at `start`. An unclosed one ends with its line or, if multi-line, the text. */
function stringEnd(text: string, start: number): number {
  const quote = text[start]!;
  const fence = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
  for (let at = start + fence.length; at < text.length; at++) {
    const char = text[at];
    if (char === '\\' && quote === '"' && !isBreak(text[at + 1])) at++;
    else if (fence === quote && isBreak(char)) return at;
    else if (char === quote && text.startsWith(fence, at)) {
      // The content of a multi-line string may end in quotes.
      while (fence !== quote && text[at + fence.length] === quote) at++;
      return at + fence.length;
    }
  }
  return text.length;
}

/** The end of the string, comment or other character at `start`. */
export function pieceEnd(text: string, start: number): number {
  const char = text[start];
  if (char === '"' || char === "'") return stringEnd(text, start);
  return char === '#' ? lineEnd(text, start) : start + 1;
}

function skipSpace(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ' || text[at] === '\t' || isBreak(text[at])) at++;
  return at;
}

function indentBefore(text: string, offset: number): number {
  return offset - skipBlanksBack(text, offset);
}

/** Whether a line inside brackets is rather the header of the next table. */
function isNextHeader(text: string, start: number): boolean {
  if (text[start] !== '[' || !isHeaderLine(text, start)) return false;
  NAMED_HEADER.lastIndex = start;
  if (NAMED_HEADER.test(text)) return true;
  let next = skipSpace(text, lineEnd(text, start));
  while (text[next] === '#') next = skipSpace(text, lineEnd(text, next));
  return pairValue(text, next) !== undefined;
}

/**
 * The end of the line on which a statement's brackets are closed. If they never are, it ends before
 * the first line that looks like a statement and is indented no further.
 */
function statementEnd(text: string, start: number, limits: Limits): number {
  const open: string[] = [];
  const indent = indentBefore(text, start);
  let last = '';
  let dots = 0;
  let fallback: number | undefined;
  for (let at = start; at < text.length;) {
    const char = text[at]!;
    if (isBreak(char)) {
      if (open.length === 0 || text[start] === '[') return at;
      const next = skipSpace(text, at);
      if (isNextHeader(text, next)) return fallback ?? at;
      const isOutside = indentBefore(text, next) <= indent;
      if (isOutside && pairValue(text, next) !== undefined) {
        fallback ??= at;
        if (open.at(-1) === '[' || (last !== ',' && last !== '{')) return fallback;
      }
      at = next;
      dots = 0;
      continue;
    }
    if ((char === '[' || char === '{') && open.push(char) > limits.maxDepth) {
      throw depthError(limits, at);
    }
    // Each dot of a key is a level, and a value has one at most.
    if (char === '=' || char === ',') dots = 0;
    if (char === '.' && last !== '.' && ++dots > limits.maxDepth) throw depthError(limits, at);
    if (char === ']' || char === '}') open.pop();
    if (char !== ' ' && char !== '\t' && char !== '#') last = char;
    at = pieceEnd(text, at);
  }
  return open.length === 0 ? text.length : (fallback ?? text.length);
}

/**
 * Cuts a text into headers, pairs and comment lines. Each is parsed by itself, so an error costs
 * one statement, and the library's tokens never pile up.
 */
export function* statements(text: string, limits: Limits): Generator<Span> {
  for (let start = skipSpace(text, 0); start < text.length;) {
    const end = statementEnd(text, start, limits);
    yield { start, end };
    start = skipSpace(text, end);
  }
}
