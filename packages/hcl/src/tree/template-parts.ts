import { nextLineStart } from '@pathspan/core';
import type { Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { breakAfter, isLineBreak, isWhiteSpace } from '../parse/characters.js';
import { escapeAt } from '../parse/escapes.js';
import { Kind } from '../parse/tape.js';
import type { Tape } from '../parse/tape.js';

/** Literal text and where it is written: as it stands, or as one escape or line break. */
export interface Piece extends Span {
  readonly text: string;
}

/** A run of literal text within one line, or the record of an interpolation or directive. */
export type Part = Piece[] | number;

const QUOTED_ESCAPE = /\\|\$\$\{|%%\{/g;
const HEREDOC_ESCAPE = /\r\n?|\$\$\{|%%\{/g;

/** The parts of a string or heredoc, with strip markers and a heredoc's indent applied. */
export function templateParts(tape: Tape, record: number): Part[] {
  const { text } = tape;
  const isHeredoc = tape.kind(record) === Kind.Heredoc;
  const { start, end } = contentSpan(tape, record);
  const parts: Part[] = [];
  let at = start;
  const addLiteral = (stop: number): void => {
    while (at < stop) {
      checkMemory();
      const next = isHeredoc ? lineEndBefore(text, at, stop) : stop;
      parts.push(pieces(text, at, next, isHeredoc ? HEREDOC_ESCAPE : QUOTED_ESCAPE));
      at = next;
    }
  };
  for (const child of tape.children(record)) {
    addLiteral(tape.start(child));
    parts.push(child);
    at = tape.end(child);
  }
  addLiteral(end);

  applyStripMarkers(tape, parts);
  if (isHeredoc && text[tape.start(record) + 2] === '-') removeIndent(parts);
  return parts;
}

/** Between the quotes, or the lines between a heredoc's markers. */
export function contentSpan(tape: Tape, record: number): Span {
  const { text } = tape;
  const start = tape.start(record);
  let end = tape.end(record) - 1;
  if (tape.kind(record) !== Kind.Heredoc) return { start: start + 1, end };
  while (!isLineBreak(text.charCodeAt(end - 1))) end--;
  return { start: nextLineStart(text, start), end };
}

export function pieceText(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}

/** After the next line break, or `stop` if that comes first. */
function lineEndBefore(text: string, start: number, stop: number): number {
  const end = start + breakAfter(text.slice(start, stop), 0);
  return end === stop ? stop : nextLineStart(text, end);
}

function pieces(text: string, start: number, end: number, escapes: RegExp): Piece[] {
  const result: Piece[] = [];
  const written = text.slice(start, end);
  let at = 0;
  const add = (value: string, stop: number): void => {
    if (stop > at) result.push({ text: value, start: start + at, end: start + stop });
    at = stop;
  };
  escapes.lastIndex = 0;
  for (let match = escapes.exec(written); match; match = escapes.exec(written)) {
    checkMemory();
    const [found] = match;
    add(written.slice(at, match.index), match.index);
    if (found === '\\') {
      const escape = escapeAt(written, at) ?? { value: found, end: at + 1 };
      add(escape.value, escape.end);
    } else {
      add(found.startsWith('\r') ? '\n' : found.slice(1), at + found.length);
    }
    escapes.lastIndex = at;
  }
  add(written.slice(at), written.length);
  return result;
}

/** A `~` strips only the run next to it, so in a heredoc it never reaches beyond one line. */
function applyStripMarkers(tape: Tape, parts: Part[]): void {
  parts.forEach((part, index) => {
    if (typeof part !== 'number') return;
    const before = parts[index - 1];
    const after = parts[index + 1];
    if (Array.isArray(before) && tape.text[tape.start(part) + 2] === '~') trimEnd(before);
    if (Array.isArray(after) && tape.text[tape.end(part) - 2] === '~') {
      parts[index + 1] = dropStart(after, leadingSpace(pieceText(after)));
    }
  });
}

function removeIndent(parts: Part[]): void {
  const lineStarts: number[] = [];
  let indent = Infinity;
  let startsLine = true;
  parts.forEach((part, index) => {
    const text = typeof part === 'number' ? '' : pieceText(part);
    const endsLine = text.endsWith('\n');
    const space = leadingSpace(text);
    if (startsLine && !(endsLine && space === text.length)) {
      indent = Math.min(indent, space);
      lineStarts.push(index);
    }
    startsLine = endsLine;
  });
  for (const index of lineStarts) {
    const part = parts[index];
    if (Array.isArray(part)) parts[index] = dropStart(part, indent);
  }
}

function leadingSpace(text: string): number {
  let count = 0;
  while (count < text.length && isWhiteSpace(text.charCodeAt(count))) count++;
  return count;
}

function dropStart(pieces: readonly Piece[], count: number): Piece[] {
  let left = count;
  return pieces.flatMap((piece) => {
    const cut = Math.min(left, piece.text.length);
    left -= cut;
    if (cut === piece.text.length) return [];
    return { text: piece.text.slice(cut), start: piece.start + cut, end: piece.end };
  });
}

function trimEnd(pieces: Piece[]): void {
  for (let last = pieces.pop(); last; last = pieces.pop()) {
    let { length } = last.text;
    while (length > 0 && isWhiteSpace(last.text.charCodeAt(length - 1))) length--;
    if (length === 0) continue;
    const end = last.end - (last.text.length - length);
    pieces.push({ text: last.text.slice(0, length), start: last.start, end });
    return;
  }
}
