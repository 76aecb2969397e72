import { lineEnd } from '@pathspan/core';
import { sampleRows } from './detect/sample.js';
import type { SampleRow } from './detect/sample.js';
import { findTitle } from './detect/title.js';
import { declaredDelimiter, DELIMITERS, dialectOf, givenDelimiter } from './dialect.js';
import type { TableOptions } from './options.js';

/** Sentences have a space after each comma; code ends its lines with the mark, or indents with it. */
function isTextWithMarks(rows: readonly SampleRow[]): boolean {
  const [first] = rows;
  if (first!.filled < 2) return true;
  const isSpaced = rows.every(({ cells }) => cells.slice(1).every((cell) => cell.startsWith(' ')));
  const isWordy = (cell: string): boolean => /\S\s+\S|[.!?]$/.test(cell);
  return isSpaced && (first!.cells.length === 2 || first!.cells.some(isWordy));
}

export function recognize(text: string, options: TableOptions): number {
  const start = text.slice(0, 1024);
  if (declaredDelimiter(start.slice(0, lineEnd(start, 0))) !== undefined) return 0.8;
  const given = givenDelimiter(options);
  const isTable = (given === undefined ? DELIMITERS : [given]).some((delimiter) => {
    const sample = sampleRows(text, 0, true, { ...dialectOf(options, delimiter), trim: false })!;
    const rows = sample.slice(findTitle(sample, delimiter).rows);
    const steady = rows.filter(({ cells }) => cells.length === rows[0]!.cells.length);
    return steady.length > 1 && steady.length >= rows.length * 0.75 && !isTextWithMarks(steady);
  });
  return isTable ? 0.25 : 0;
}
