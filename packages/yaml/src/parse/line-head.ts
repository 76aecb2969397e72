import { skipBlanks } from '@pathspan/core';
import type { Span } from '@pathspan/core';
import { endsLine, isBreak, isGap, isIndicator } from './characters.js';

// A look at single lines, for the texts that no parser takes as a whole: templates and broken
// documents. It only decides how to mask or cut them; what the parts mean is for a parser to say.

/** The tag and the anchor that may stand at an offset, with their `!` and `&`. */
export interface Lead {
  readonly tag: Span | undefined;
  readonly anchor: Span | undefined;
  /** What follows them and their blanks. */
  readonly next: number;
}

export function readLead(text: string, offset: number): Lead {
  let tag: Span | undefined;
  let anchor: Span | undefined;
  let next = offset;
  while ((text[next] === '!' && !tag) || (text[next] === '&' && !anchor)) {
    const span = { start: next, end: next };
    while (!isGap(text, span.end)) span.end++;
    if (text[next] === '!') tag = span;
    else anchor = span;
    next = skipBlanks(text, span.end);
  }
  return { tag, anchor, next };
}

/** The offset after the quote that closes the one at `start`; -1 if there is none (on its line). */
export function quotedEnd(text: string, start: number, oneLine: boolean): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (oneLine && isBreak(text.charCodeAt(at))) break;
    if (quote === '"' ? text[at] === '\\' : text.startsWith("''", at)) at++;
    else if (text[at] === quote) return at + 1;
  }
  return -1;
}

/** The colon of the plain or quoted key at `offset`; -1 if the line has no key there. */
export function findColon(text: string, offset: number): number {
  let at = readLead(text, offset).next;
  if (text[at] === '"' || text[at] === "'") {
    const end = quotedEnd(text, at, true);
    at = end === -1 ? -1 : skipBlanks(text, end);
    return at !== -1 && isIndicator(text, at, ':') ? at : -1;
  }
  if ('[{|>#'.includes(text[at] ?? '#')) return -1;
  for (; at < text.length && !isBreak(text.charCodeAt(at)); at++) {
    if (text[at] === ':' && isGap(text, at + 1)) return at;
    if (text[at] === '#' && isGap(text, at - 1)) break;
  }
  return -1;
}

/** A line in block style: dashes, a key, and the start of a value, each of them optional. */
export interface LineHead {
  /** The key, or else the last dash: what the value belongs to. -1 if the line has neither. */
  readonly owner: number;
  readonly colon: number;
  /** After the value's tag and anchor. */
  readonly value: number;
  /** The value, if there is one, starts on a later line. */
  readonly isOpen: boolean;
}

/** `offset` is that of the line's first character after its indent. */
export function readHead(text: string, offset: number): LineHead {
  let owner = -1;
  let at = offset;
  while (isIndicator(text, at, '-')) {
    owner = at;
    at = skipBlanks(text, at + 1);
  }
  const colon = findColon(text, at);
  if (colon !== -1) {
    owner = at;
    at = skipBlanks(text, colon + 1);
  }
  const value = readLead(text, at).next;
  return { owner, colon, value, isOpen: endsLine(text, value) };
}

export function isBlockHeader(text: string, offset: number): boolean {
  return text[offset] === '|' || text[offset] === '>';
}
