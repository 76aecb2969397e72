import { nextLineStart, skipBlanks } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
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
  /**
   * A `stray` is out of line with the siblings above it, and may be meant for another parent. An
   * `early` one is indented more than its siblings, and stands before them. `lost` is the
   * rest of a list from an item that may be another list's, so that no index in it is sure.
   */
  fit: 'aligned' | 'stray' | 'early' | 'lost';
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
  /** After an item with tabs, the list that goes on has doubtful indexes: the indent of its dashes. */
  let doubtfulList: number | 'next' | undefined;
  for (let line = start; line < end; line = nextLineStart(text, line)) {
    const first = skipBlanks(text, line);
    if (endsLine(text, first)) continue;
    checkMemory();
    const indent = first - line;
    const isItem = isIndicator(text, first, '-');
    if (text.slice(line, first).includes('\t')) {
      lines.push({ start: first, indent: Infinity });
      if (isItem) doubtfulList = 'next';
      if (isItem || readHead(text, first).isOpen) doubtful = 'next';
      continue;
    }
    if (doubtful === 'next') doubtful = indent > 0 ? indent : Infinity;
    if (indent < doubtful) {
      const goesOn = isItem && (doubtfulList === 'next' || doubtfulList === indent);
      doubtfulList = goesOn ? indent : undefined;
      doubtful = goesOn ? indent + 1 : Infinity;
    }
    lines.push({
      start: first,
      indent: indent >= doubtful || indent === doubtfulList ? Infinity : indent,
    });
  }
  return lines;
}

/** The index after the last line of the group that starts at `from`, in a block at `column`. */
function groupEnd(text: string, lines: readonly Line[], from: number, column: number): number {
  const first = lines[from]!;
  const isDash = ({ start }: Line): boolean => isIndicator(text, start, '-');
  const { isOpen, colon } = readHead(text, first.start);
  const isItem = isDash(first);
  const isFilledItem = isItem && !endsLine(text, skipBlanks(text, first.start + 1));
  // A first line without a colon may be meant as the key of the list below it.
  const ownsDashes =
    !isItem && (isOpen || (colon === -1 && from === 0 && text[first.start] !== '-'));
  // A stray `key: value` has no children, so the lines at the block's column stay siblings.
  const floor = isItem || isOpen || colon === -1 ? first.indent : Math.max(first.indent, column);

  const belongs = (line: Line, next: Line | undefined): boolean => {
    if (isFilledItem && line.indent === first.indent + 1) {
      // Short of the item's content: a misplaced item, or the misplaced key of another list.
      if (!isDash(line)) return !readHead(text, line.start).isOpen;
      // Its second line, or a first item that is itself out of line, may show it to be an inner item.
      return next?.indent === first.indent + 4 || (from === 0 && isOpen && line === lines[1]);
    }
    if (isDash(line) && line.indent === column && isItem && !isOpen) return false;
    if (isDash(line) && ownsDashes && line.indent >= Math.min(first.indent, column)) return true;
    if (ownsDashes && first.indent > column && line.indent > column) return true;
    if (line.indent !== first.indent) return line.indent > floor;
    return isIndicator(text, first.start, '?') && isIndicator(text, line.start, ':');
  };
  let to = from + 1;
  while (to < lines.length && belongs(lines[to]!, lines[to + 1])) to++;
  return to;
}

/** Whether a misplaced item may as well belong to a list inside the item above it. */
function mayBeInnerItem(text: string, item: Line, above: readonly Line[]): boolean {
  if (!isIndicator(text, item.start, '-') || above.length === 0) return false;
  const last = above.findLast(({ indent }) => indent <= item.indent + 1)!;
  return (
    (last !== above[0] && isIndicator(text, last.start, '-')) ||
    (last === above.at(-1) && readHead(text, last.start).isOpen)
  );
}

/** Cuts the lines of one block collection into its members. `outer` is its key's or dash's column. */
export function groupLines(text: string, lines: readonly Line[], outer: number): Group[] {
  const groups: Group[] = [];
  let column = lines[0]!.indent;
  for (let from = 0, to = 1; from < lines.length; from = to++) {
    checkMemory();
    const first = lines[from]!;
    if (first.indent === Infinity) {
      while (lines[to]?.indent === Infinity) to++;
      groups.push({ lines: lines.slice(from, to), fit: 'aligned' });
      column = lines[to]?.indent ?? column;
      continue;
    }
    if (first.indent === column + 1 && mayBeInnerItem(text, first, groups.at(-1)?.lines ?? [])) {
      groups.push({ lines: lines.slice(from), fit: 'lost' });
      break;
    }
    to = groupEnd(text, lines, from, column);
    // Where only the first member is out of line, the others set the column, unless they are so near
    // the parent that it may be the one out of line. The margin sets the column too.
    const outvotes =
      groups.length === 1 && lines[to]?.indent === first.indent && first.indent > outer + 1;
    if (
      first.indent < column &&
      (outvotes || first.indent === 0) &&
      shapeOf(text, first) !== 'other'
    ) {
      for (const group of groups) if (group.fit === 'aligned') group.fit = 'early';
      column = first.indent;
    }
    groups.push({
      lines: lines.slice(from, to),
      fit: first.indent === column ? 'aligned' : 'stray',
    });
  }
  return groups;
}
