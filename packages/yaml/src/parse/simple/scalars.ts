import type { BlockBody } from '../tree/block-scalar.js';

/** Thrown at the first thing that the simple reader leaves to js-yaml. It is made once, to be cheap. */
export const NOT_SIMPLE = new Error('not simple YAML');

export const Char = {
  /** What `codeAt` gives past the end of the text. */
  End: 0,
  LineFeed: 10,
  Return: 13,
  Space: 32,
  Bang: 33,
  DoubleQuote: 34,
  Hash: 35,
  SingleQuote: 39,
  Comma: 44,
  Dash: 45,
  Colon: 58,
  Greater: 62,
  OpenBracket: 91,
  Backslash: 92,
  CloseBracket: 93,
  OpenBrace: 123,
  Bar: 124,
  CloseBrace: 125,
} as const;

export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : Char.End;
}

export function isLineEnd(code: number): boolean {
  return code === Char.LineFeed || code === Char.Return || code === Char.End;
}

export function isSpaceOrLineEnd(code: number): boolean {
  return code === Char.Space || isLineEnd(code);
}

export function skipSpaces(text: string, start: number): number {
  let at = start;
  while (codeAt(text, at) === Char.Space) at++;
  return at;
}

function table(characters: string): Uint8Array {
  const flags = new Uint8Array(128);
  for (const char of characters) flags[char.charCodeAt(0)] = 1;
  return flags;
}

const INDICATORS = table('-?:,[]{}#&*!|>\'"%@`');
const FLOW_INDICATORS = table(',[]{}');

export function startsPlain(text: string, at: number): boolean {
  const code = codeAt(text, at);
  if (code !== Char.Dash) return code > Char.Space && (code > 127 || INDICATORS[code] === 0);
  const next = codeAt(text, at + 1);
  return next > Char.Space && next < 127 && FLOW_INDICATORS[next] === 0;
}

/** The end of the part of a plain scalar that stands on one line. */
export function plainEnd(text: string, start: number, inFlow: boolean): number {
  let end = start;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.Space) continue;
    if (code < Char.Space || code > 126) {
      if (isLineEnd(code)) break;
      // Tabs, control characters, surrogates and byte-order marks all have rules of their own.
      if (code < 0xa0 || code >= 0xd800) throw NOT_SIMPLE;
    } else if (code === Char.Colon) {
      const next = codeAt(text, at + 1);
      if (next <= Char.Space || (inFlow && FLOW_INDICATORS[next] === 1)) break;
    } else if (code === Char.Hash ? at > end : inFlow && FLOW_INDICATORS[code] === 1) {
      break;
    }
    end = at + 1;
  }
  return end;
}

const ESCAPE = /\\(?:["\\/nrt]|u[\da-fA-F]{4})/y;

/** The end of a quoted scalar of one line, negated if it has an escape. */
export function signedQuotedEnd(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  let sign = 1;
  for (let at = start + 1; ; at++) {
    const code = codeAt(text, at);
    if (code < Char.Space) throw NOT_SIMPLE;
    if (code === quote) {
      if (quote === Char.DoubleQuote || codeAt(text, at + 1) !== quote) return sign * (at + 1);
    } else if (code === Char.Backslash && quote === Char.DoubleQuote) {
      ESCAPE.lastIndex = at;
      if (!ESCAPE.test(text)) throw NOT_SIMPLE;
    } else {
      continue;
    }
    sign = -1;
    at++;
  }
}

/** The start of the line after the line break at `at`, or the end of the text. */
export function afterBreak(text: string, at: number): number {
  const code = codeAt(text, at);
  if (code === Char.LineFeed) return at + 1;
  if (code === Char.Return && codeAt(text, at + 1) === Char.LineFeed) return at + 2;
  if (at < text.length) throw NOT_SIMPLE;
  return at;
}

const PRINTABLE_RUN = /[\t -~\xa0-\ud7ff]*/y;

/** The end of a line of free text, as in a comment or a block scalar, or else its first odd character. */
export function freeTextEnd(text: string, at: number): number {
  PRINTABLE_RUN.lastIndex = at;
  PRINTABLE_RUN.test(text);
  return PRINTABLE_RUN.lastIndex;
}

/** The body that starts at the line `start`, for a block scalar whose key or dash is at `column`. */
export function blockBody(text: string, start: number, column: number): BlockBody {
  const indent = skipSpaces(text, start) - start;
  if (indent <= column || codeAt(text, start + indent) <= Char.Space) throw NOT_SIMPLE;
  let line = start;
  while (line < text.length) {
    const first = skipSpaces(text, line);
    if (first === text.length) throw NOT_SIMPLE;
    if (first - line < indent && !isLineEnd(text.charCodeAt(first))) break;
    line = afterBreak(text, freeTextEnd(text, first));
  }
  return { start, end: line, indent };
}
