import type { Source } from '@pathspan/core';
import type { Replacement } from '../annotation.js';
import { firstDifference, trimChange } from './changed-lines.js';
import { codeWidth } from './code-frame.js';
import type { FrameOptions } from './code-frame.js';
import { lineWindow, windowStart } from './line-window.js';
import { palette } from './palette.js';
import type { Paint } from './palette.js';

const MOST_LINES = 12;
/** Of a very long line, only this much on either side of the edit can come into view. */
const REACH = 2000;

/** The lines that an edit removes and adds, laid out like a code frame. */
export function fixPreview(
  source: Source,
  { start, end, text }: Replacement,
  options: FrameOptions,
): string {
  const lead = source.text.slice(start.offset - Math.min(start.column - 1, REACH), start.offset);
  const trail = source.lineText(end.line)!.slice(end.column - 1, end.column - 1 + REACH);
  const linesOf = (middle: string): string[] => (lead + middle + trail).split(/\r\n|\r|\n/);
  const change = trimChange(
    start.line,
    linesOf(source.text.slice(start.offset, end.offset)),
    linesOf(text),
  );

  const { added, removed, dim } = palette(options.color);
  const last = change.at + Math.max(change.removed.length, change.added.length) - 1;
  const digits = Math.max(String(last).length, options.digits ?? 0);
  const width = codeWidth(options.width, digits);
  const [before, after] = [change.removed[0], change.added[0]];
  const from = windowStart(before ?? '', firstDifference(before, after), width);
  const rows = (sign: string, lines: readonly string[], paint: Paint): string[] => {
    const shown = lines.slice(0, MOST_LINES).map((line, index) => {
      const number = dim(`${String(change.at + index).padStart(digits)} |`);
      return `${paint(sign)} ${number} ${paint(lineWindow(line, index === 0 ? from : 0, width).text)}`;
    });
    const hidden = lines.length - shown.length;
    return hidden > 0 ? [...shown, `${paint(sign)} ${dim(`… ${hidden} more`)}`] : shown;
  };
  return [...rows('-', change.removed, removed), ...rows('+', change.added, added)].join('\n');
}
