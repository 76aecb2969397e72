import type { Span } from '../tree/nodes.js';

function isBreak(code: number): boolean {
  return code === 10 || code === 13;
}

/** The offset at which the line of `offset` starts. */
export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isBreak(text.charCodeAt(start - 1))) start--;
  return start;
}

/** The offset of the line break after `offset`, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isBreak(text.charCodeAt(end))) end++;
  return end;
}

/** The offset after the line break that follows `offset`, or the end of the text. */
export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** The first offset from `offset` on that holds no space or tab. */
export function skipBlanks(text: string, offset: number): number {
  let end = offset;
  while (text[end] === ' ' || text[end] === '\t') end++;
  return end;
}

/** The start of the spaces and tabs that end at `offset`. */
export function skipBlanksBack(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start;
}

/** The blanks that start the line of `offset`. */
export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipBlanks(text, start));
}

/** Only blanks stand before `offset` on its line. */
export function startsLine(text: string, offset: number): boolean {
  const start = skipBlanksBack(text, offset);
  return start === 0 || isBreak(text.charCodeAt(start - 1));
}

/** The line break that ends the line of `offset`, else the one before it, else LF. */
export function newlineAt(text: string, offset: number): string {
  const end = lineEnd(text, offset);
  if (end < text.length) return text.slice(end, nextLineStart(text, end));
  const start = lineStart(text, offset);
  if (start === 0) return '\n';
  return text.endsWith('\r\n', start) ? '\r\n' : text[start - 1]!;
}

/**
 * The whole lines that a span touches, with one line break: the last one, or the one before them
 * if the text ends without.
 */
export function wholeLines(text: string, span: Span): Span {
  const start = lineStart(text, span.start);
  const end = lineEnd(text, span.end);
  if (end < text.length || start === 0) return { start, end: nextLineStart(text, end) };
  return { start: start - newlineAt(text, start).length, end };
}

/** Continues a text that has LF line breaks at `indent`, with `newline`. Empty lines stay empty. */
export function reindent(block: string, indent: string, newline: string): string {
  return block.replace(/\n(?=(.?))/gs, (_, next: string) =>
    next === '\n' ? newline : newline + indent,
  );
}
