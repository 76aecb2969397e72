import type { Location, Position, Range, Source } from '@pathspan/core';

function atColumn(position: Position, column: number): Position {
  return { line: position.line, column, offset: position.offset + column - position.column };
}

/** The part of a range that is on its first line; without the source, its first character. */
export function firstLineOf(range: Range, source?: Pick<Source, 'lineText'>): Range {
  const { start, end } = range;
  if (end.line === start.line) return range;
  const length = source?.lineText(start.line)?.trimEnd().length ?? start.column;
  return { start, end: atColumn(start, Math.max(start.column, length + 1)) };
}

/**
 * The tight range of a location, always on one line: the whole entry if it fits there, otherwise its
 * key, with the block header before it. For a longer value that has no key, such as a list item, it
 * is the first line, if `source` is given.
 */
export function headRange(location: Location, source?: Pick<Source, 'lineText'>): Range {
  const { key, value, line, column } = location;
  const hasKey = key !== undefined && key.end.offset > key.start.offset && key.start.line === line;
  const head = firstLineOf(hasKey ? key : value, source);
  const start =
    head.start.line === line && column < head.start.column
      ? atColumn(head.start, column)
      : head.start;
  const fits =
    value.end.line === start.line &&
    value.end.offset > Math.max(head.end.offset, value.start.offset);
  return { start, end: fits ? value.end : head.end };
}
