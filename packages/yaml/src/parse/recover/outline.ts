import { nextLineStart, skipBlanks } from '@pathspan/core';
import { endsLine, isIndicator } from '../characters.js';
import { findColon, readHead } from '../line-head.js';

/** A line with content, or what follows a dash on it. */
export interface Line {
  readonly start: number;
  /** The column of `start`; `Infinity` where tabs leave it open what the line belongs to. */
  readonly indent: number;
}

/** A line and those that belong to it by their indentation: an entry or an item, if it is valid. */
export interface Group {
  readonly lines: Line[];
  /** It is indented less than its siblings, yet more than their parent. */
  readonly isStray: boolean;
}

export function shapeOf(text: string, { start, indent }: Line): 'item' | 'entry' | 'other' {
  if (indent === Infinity) return 'other';
  if (isIndicator(text, start, '-')) return 'item';
  return isIndicator(text, start, '?') || findColon(text, start) !== -1 ? 'entry' : 'other';
}

/** The lines with content from `start`, which is the start of a line or follows a `---`. */
export function contentLines(text: string, start: number, end: number): Line[] {
  const lines: Line[] = [];
  /** Lines indented this far may be the children of a line with tabs, and share its fate. */
  let doubtful: number | 'next' = Infinity;
  for (let line = start; line < end; line = nextLineStart(text, line)) {
    const first = skipBlanks(text, line);
    if (endsLine(text, first)) continue;
    const indent = first - line;
    if (text.slice(line, first).includes('\t')) {
      lines.push({ start: first, indent: Infinity });
      if (readHead(text, first).isOpen || isIndicator(text, first, '-')) doubtful = 'next';
      continue;
    }
    if (doubtful === 'next') doubtful = indent > 0 ? indent : Infinity;
    if (indent < doubtful) doubtful = Infinity;
    lines.push({ start: first, indent: indent >= doubtful ? Infinity : indent });
  }
  return lines;
}

/** Whether `line`, at the same indent as a group's first line, goes on with that group. */
function continues(text: string, first: Line, line: Line, isOpenKey: boolean): boolean {
  if (isOpenKey && isIndicator(text, line.start, '-')) return true;
  return isIndicator(text, first.start, '?') && isIndicator(text, line.start, ':');
}

/** Cuts the lines of one block collection into its members. */
export function groupLines(text: string, lines: readonly Line[]): Group[] {
  const groups: Group[] = [];
  let column = lines[0]!.indent;
  for (let from = 0, to = 1; from < lines.length; from = to++) {
    const first = lines[from]!;
    if (first.indent === Infinity) {
      while (lines[to]?.indent === Infinity) to++;
      groups.push({ lines: lines.slice(from, to), isStray: false });
      column = lines[to]?.indent ?? column;
      continue;
    }
    const isItem = isIndicator(text, first.start, '-');
    const head = readHead(text, first.start);
    const isOpenKey = !isItem && head.isOpen;
    // A stray `key: value` has no children, so the lines at the block's column stay siblings.
    const takesChildren = isItem || head.isOpen || head.colon === -1;
    const floor = takesChildren ? first.indent : Math.max(first.indent, column);
    for (let line = lines[to]; line; line = lines[++to]) {
      const goesOn = line.indent === first.indent && continues(text, first, line, isOpenKey);
      if (line.indent <= floor && !goesOn) break;
    }
    // Where only the first member is out of line, the others set the column.
    if (groups.length === 1 && lines[to]?.indent === first.indent) column = first.indent;
    groups.push({ lines: lines.slice(from, to), isStray: first.indent !== column });
  }
  return groups;
}
