// Where new text goes among the lines that are there.
import {
  indentAt,
  lineEnd,
  lineStart,
  newlineAt,
  nextLineStart,
  reindent,
  skipBlanks,
  skipBlanksBack,
  startsLine,
} from '@pathspan/core';
import type { Edit, Span } from '@pathspan/core';
import type { Tape } from '../parse/tape.js';

export const COMMENT = /(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\//y;

export function spanOf(tape: Tape, record: number): Span {
  return { start: tape.start(record), end: tape.end(record) };
}

export function isOneLine(text: string, { start, end }: Span): boolean {
  return !/[\r\n]/.test(text.slice(start, end));
}

/** Skips the blanks and comments from `offset` on, but no line break between them. */
export function afterComments(text: string, offset: number): number {
  for (let at = offset; ; at = COMMENT.lastIndex) {
    COMMENT.lastIndex = skipBlanks(text, at);
    if (!COMMENT.test(text)) return skipBlanks(text, at);
  }
}

/** Puts `written` in the place of a span, continuing its lines at the indent of the span's line. */
export function rewrite(text: string, { start, end }: Span, written: string): Edit {
  if (!written.includes('\n')) return { start, end, text: written };
  return { start, end, text: reindent(written, indentAt(text, start), newlineAt(text, start)) };
}

/** Adds lines, which may begin with an empty one, after the line on which `offset` stands. */
export function linesAfter(text: string, offset: number, indent: string, lines: string): Edit {
  const at = lineEnd(text, afterComments(text, offset));
  return { start: at, end: at, text: reindent(`\n${lines}`, indent, newlineAt(text, at)) };
}

/** Removes an attribute or block with its lines, unless a comment needs them. */
export function removeLines(text: string, { start, end }: Span): Edit {
  const restOfLine = { start: end, end: afterComments(text, end) };
  if (!startsLine(text, start) || !isOneLine(text, restOfLine)) return { start, end, text: '' };
  return { start: lineStart(text, start), end: nextLineStart(text, end), text: '' };
}

/** What stands between the key of an attribute or item and its value. */
export function separatorOf(tape: Tape, member: number): string {
  const key = tape.first(member);
  return tape.text.slice(tape.end(key), tape.start(tape.after(key)));
}

/** `key = value` to follow the last of `members`, with its sign in line if theirs are. */
export function alignedMember(
  tape: Tape,
  members: readonly number[],
  key: string,
  value: string,
): string {
  const last = members.at(-1);
  const separator = last === undefined ? '' : separatorOf(tape, last);
  const [, before = ' ', sign = '=', after = ' '] = /^( *)([=:])( *)$/.exec(separator) ?? [];
  const plain = before.slice(0, 1) + sign + after.slice(0, 1);
  if (last === undefined || value.includes('\n')) return key + plain + value;

  const { text } = tape;
  const signColumn = (member: number): number =>
    skipBlanks(text, tape.end(tape.first(member))) - tape.start(member);
  const isPadded = (member: number): boolean => separatorOf(tape, member).startsWith('  ');
  const column = signColumn(last);
  let isAligned = false;
  for (let i = members.length - 1; i >= 0 && !isAligned; i--) {
    const member = members[i]!;
    if (!isOneLine(text, spanOf(tape, member)) || signColumn(member) !== column) break;
    isAligned = isPadded(member);
  }
  return (isAligned ? key.padEnd(column - 1) : key) + plain + value;
}

/** The span with the blanks on both sides. */
export function withBlanks(text: string, { start, end }: Span): Span {
  return { start: skipBlanksBack(text, start), end: skipBlanks(text, end) };
}
