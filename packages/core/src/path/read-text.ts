import { PathspanError } from '../error.js';
import type { Query } from './query.js';
import { createStep, isNegativeIndex, type Step } from './steps.js';

const DOT = 46;
const OPEN = 91;
const CLOSE = 93;
const DOCUMENT = '[DocId:';
const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
/** How much of a long path an error quotes on either side of the fault. */
const EXCERPT = 40;

function malformed(text: string, offset: number, cause: string): PathspanError {
  const from = Math.max(0, offset - EXCERPT);
  const excerpt = text.slice(from, offset + EXCERPT).replace(/\p{Cc}/gu, '?');
  const caret = `${' '.repeat(offset - from)}^`;
  const message = `malformed path: ${cause} at character ${offset + 1}\n  ${excerpt}\n  ${caret}`;
  return new PathspanError('MALFORMED_PATH', message, { offset });
}

function isQuote(char: string | undefined): boolean {
  return char === "'" || char === '"';
}

/** The offset after the quote that closes the one at `start`, or -1. */
export function quoteEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === text[start]) return at + 1;
  }
  return -1;
}

/** The content of a quoted string. A backslash before any other character stands for that one. */
export function unquote(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escape: string) =>
      escape.length > 1
        ? String.fromCharCode(parseInt(escape.slice(1), 16))
        : (ESCAPES[escape] ?? escape),
    );
}

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ') at++;
  return at;
}

function readQuotedBracket(text: string, open: number, quote: number, steps: Step[]): number {
  const end = quoteEnd(text, quote);
  if (end < 0) throw malformed(text, quote, 'this quote is never closed');
  const close = skipSpaces(text, end);
  if (close === text.length) throw malformed(text, open, 'this "[" is never closed');
  if (text[close] !== ']') throw malformed(text, close, 'expected "]" after the quoted key');
  steps.push(createStep('quoted', unquote(text.slice(quote, end)), '', open));
  return close + 1;
}

/** Brackets may nest, and a condition's quoted value may hold any. */
function bracketClose(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN) depth++;
    else if (code === CLOSE && --depth === 0) return at;
    else if (text[at] === '=') {
      const quote = skipSpaces(text, at + 1);
      if (!isQuote(text[quote])) continue;
      const end = quoteEnd(text, quote);
      if (end < 0) throw malformed(text, quote, 'this quote is never closed');
      at = end - 1;
    }
  }
  throw malformed(text, open, 'this "[" is never closed');
}

function readBracket(text: string, open: number, steps: Step[]): number {
  const first = skipSpaces(text, open + 1);
  if (isQuote(text[first])) return readQuotedBracket(text, open, first, steps);
  const close = bracketClose(text, open);
  if (close === open + 1) {
    // jq's spelling of `[*]`. Its text is empty, so that it can still join into a key like `tags[]`.
    steps.push(createStep('any', '', '[', open));
    return close + 1;
  }
  if (close === first) throw malformed(text, close, 'expected an index, a name or a condition');
  const inside = text.slice(open + 1, close);
  const kind = inside === '*' ? 'any' : inside.indexOf('=') > 0 ? 'where' : 'name';
  const step = createStep(kind, inside, '[', open);
  const isIndex = step.index >= 0 || isNegativeIndex(inside);
  steps.push(isIndex ? createStep('index', inside, '[', open) : step);
  return close + 1;
}

function readKey(text: string, start: number, steps: Step[]): number {
  if (isQuote(text[start])) {
    // jq's spelling, `a."b.c"`. A key that merely starts with a quote is read as it stands.
    const end = quoteEnd(text, start);
    if (end === text.length || text[end] === '.' || text[end] === '[') {
      steps.push(createStep('quoted', unquote(text.slice(start, end)), '', start));
      return end;
    }
  }
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === DOT || code === OPEN) break;
    if (code === CLOSE) throw malformed(text, end, 'this "]" has no "["');
  }
  if (end === start) throw malformed(text, start, 'expected a key');
  const key = text.slice(start, end);
  steps.push(createStep(key === '*' ? 'any' : key === '**' ? 'descend' : 'key', key, '.', start));
  return end;
}

/** Reads `[DocId: n]` at `at`, if it stands there. */
function readDocument(text: string, at: number): { index: number; end: number } | undefined {
  if (!text.startsWith(DOCUMENT, at)) return undefined;
  const start = skipSpaces(text, at + DOCUMENT.length);
  const close = bracketClose(text, at);
  const digits = text.slice(start, close).trimEnd();
  if (!/^\d{1,15}$/.test(digits)) {
    throw malformed(text, start, 'expected the number of a document, from 0');
  }
  return { index: Number(digits), end: close + 1 };
}

/** Reads the spelling with dots and brackets. */
export function readText(text: string): Query {
  const steps: Step[] = [];
  let at = 0;
  if (text === '.' || text === '$' || text === '$.') at = text.length;
  else if (text.startsWith('$.') || text.startsWith('$[')) at = 1;
  if (text.startsWith('$..')) steps.push(createStep('descend', '**', '', at++));

  const first = text.charCodeAt(at) === DOT ? at + 1 : at;
  const document = steps.length === 0 ? readDocument(text, first) : undefined;
  if (document) at = document.end;
  while (at < text.length) {
    const dotted = text.charCodeAt(at) === DOT;
    if (dotted) at++;
    if (text.charCodeAt(at) === OPEN) at = readBracket(text, at, steps);
    else if (dotted || at === 0) at = readKey(text, at, steps);
    else throw malformed(text, at, 'expected "." or "["');
  }
  return { path: text, document: document?.index, steps };
}
