import type { Range, Source } from '@pathspan/core';
import { lineWindow, windowStart } from './line-window.js';
import { palette } from './palette.js';
import { printable } from './printable.js';

export interface FrameOptions {
  readonly color?: boolean | undefined;
  /** The terminal's columns; 100 by default. Longer lines are cut round the place. */
  readonly width?: number | undefined;
  /** Lines to show above and below; 2 by default. */
  readonly context?: number | undefined;
  /** The least width of line numbers, to align several frames. */
  readonly digits?: number | undefined;
  /** Stands after the marks. */
  readonly label?: string | undefined;
  /** Chooses the colour of the marks; `info` by default. */
  readonly severity?: 'error' | 'warning' | 'info' | undefined;
}

const DEFAULT_WIDTH = 100;
const MIN_CODE_WIDTH = 20;
/** `> ` before a line's number and ` | ` after it. */
const GUTTER_WIDTH = 5;

/** The columns left for code beside line numbers of that many digits. */
export function codeWidth(width: number | undefined, digits: number): number {
  return Math.max(MIN_CODE_WIDTH, (width || DEFAULT_WIDTH) - digits - GUTTER_WIDTH);
}

/** Numbered lines with the first line of `range` marked. It does not end in a line break. */
export function codeFrame(
  source: Pick<Source, 'lineText'>,
  { start, end }: Range,
  options: FrameOptions = {},
): string {
  const { context = 2, label, severity = 'info' } = options;
  const { dim, [severity]: accent } = palette(options.color);
  const first = Math.max(1, start.line - context);
  let last = start.line + context;
  while (last > start.line && !source.lineText(last)) last--;

  const digits = Math.max(String(last).length, options.digits ?? 0);
  const width = codeWidth(options.width, digits);
  const marked = source.lineText(start.line) ?? '';
  const from = windowStart(marked, start.column - 1, width);

  const rows: string[] = [];
  for (let line = first; line <= last; line++) {
    const window = lineWindow(source.lineText(line) ?? '', from, width);
    const row = dim(`${String(line).padStart(digits)} |`) + (window.text && ` ${window.text}`);
    if (line !== start.line) {
      rows.push(`  ${row}`);
      continue;
    }
    const left = window.columnOf(start.column - 1);
    const right = window.columnOf(end.line > line ? marked.length : end.column - 1);
    const marks = '^'.repeat(Math.max(1, right - left)) + (label ? ` ${printable(label)}` : '');
    rows.push(`${accent('>')} ${row}`);
    rows.push(`  ${dim(`${' '.repeat(digits)} |`)} ${' '.repeat(left)}${accent(marks)}`);
  }
  return rows.join('\n');
}
