import { cellsOf, isPlainAscii } from './cells.js';
import type { Cell } from './cells.js';

/** The part of a line that fits on the screen. */
export interface LineWindow {
  /** Printable, with `…` where the line was cut. */
  readonly text: string;
  /** The terminal column, from 0, at which an index into the line is shown. */
  columnOf(index: number): number;
}

const ELLIPSIS = '…';
/** Bounds the work on a line of zero-width characters. */
const UNITS_PER_COLUMN = 3;

function widthOf(cells: readonly Cell[]): number {
  return cells.reduce((sum, cell) => sum + cell.width, 0);
}

/** Where a window must start to show `focus` and some of what follows. Its cost is its width. */
export function windowStart(line: string, focus: number, width: number): number {
  if (focus <= width / 2 && isPlainAscii(line.slice(0, focus))) return 0;
  const reach = width * UNITS_PER_COLUMN;
  const from = focus <= reach ? 0 : focus - width;
  const before = cellsOf(line, from, focus);
  if (from === 0) {
    const after = Math.min(widthOf(cellsOf(line, focus, focus + width)), width / 3);
    if (widthOf(before) + after <= width) return 0;
  }
  let start = focus;
  let room = width / 3;
  for (const cell of before.reverse()) {
    room -= cell.width;
    if (room < 0) break;
    start = cell.index;
  }
  return start;
}

/** At most `width` columns of a line, from the index `from` on. */
export function lineWindow(line: string, from: number, width: number): LineWindow {
  if (from === 0 && line.length <= width && isPlainAscii(line)) {
    return { text: line, columnOf: (index) => Math.min(index, line.length) };
  }
  const lead = from > 0 && line.length > 0 ? ELLIPSIS : '';
  const to = from + width * UNITS_PER_COLUMN;
  const cells = cellsOf(line, from, to);
  let used = lead.length + widthOf(cells);
  const tail = used > width || to < line.length ? ELLIPSIS : '';
  while (used + tail.length > width) used -= cells.pop()!.width;
  return {
    text: lead + cells.map((cell) => cell.text).join('') + tail,
    columnOf: (index) => lead.length + widthOf(cells.filter((cell) => cell.index < index)),
  };
}
