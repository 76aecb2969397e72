import { DEFAULT_LIMITS, PathspanError } from '@pathspan/core';
import type { ErrorCode, Position, Problem, Range, Value, ValueObject } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { optionName } from '../check-options.js';
import { SAMPLE_LENGTH } from '../detect/sample.js';
import type { ReadRowsOptions } from '../options.js';
import { TableReader } from '../parse/table-reader.js';
import { LineCounter } from './line-counter.js';
import { rowValue } from './row-value.js';

/** The place of a cell, with its quotes. */
export interface Cell extends Range {
  /** The name of its column, or its index where rows are lists. */
  key: string | number;
}

export interface Row {
  /** Counted from 0, as in a path. */
  index: number;
  value: ValueObject | Value[];
  /** The line on which it starts. */
  line: number;
  range: Range;
  /** From left to right. */
  cells: Cell[];
}

/** What a `Cell` takes in the heap with its two positions. */
const CELL_BYTES = 152;

const MAX_ROW_LENGTH = 1 << 24;

/** Up to this length, an unfinished row is scanned again with every new line. */
const SHORT_ROW = 1 << 12;

/** The end of the last whole line break. A final CR may be the first half of one. */
function endOfLines(text: string): number {
  let end = text.endsWith('\r') ? text.length - 1 : text.length;
  while (end > 0 && text[end - 1] !== '\n' && text[end - 1] !== '\r') end--;
  return end;
}

/** V8 makes `slice` a view and `join` a copy, and rows are read about a third faster from a copy. */
function flatSlice(text: string, end: number): string {
  return end === 0 ? '' : [text[0], text.slice(1, end)].join('');
}

/** Makes rows of text that arrives in pieces, and keeps only the row that is not finished. */
export class RowReader {
  private readonly options: ReadRowsOptions;
  private readonly maxRowLength: number;
  private readonly table: TableReader;
  private readonly lines = new LineCounter();
  private pending = '';
  /** `pending` has gained a line since it was last scanned. */
  private hasNewLine = false;
  /** Waiting until a long row has doubled keeps the work linear. */
  private retryAt = 0;
  private index = 0;

  constructor(options: ReadRowsOptions) {
    const { format, filename } = options;
    this.options = options;
    this.maxRowLength = options.maxRowLength ?? MAX_ROW_LENGTH;
    const context = { format, filename, limits: DEFAULT_LIMITS };
    this.table = new TableReader(options, context, (problem) => this.report(problem));
  }

  /** Adds the rows that `piece` completes to `rows`, which keeps them if an error follows. */
  read(piece: string, final: boolean, rows: Row[]): void {
    const { table, lines } = this;
    checkMemory(piece.length);
    this.pending += piece;
    this.hasNewLine ||= /[\r\n]/.test(piece);
    const isDue = this.hasNewLine && this.pending.length >= this.retryAt;
    if (!final && !isDue && this.pending.length <= this.capacity) return;

    // The row is copied once to be scanned, and its parts stay in the heap meanwhile.
    checkMemory(2 * this.pending.length);
    const text = final ? this.pending : flatSlice(this.pending, endOfLines(this.pending));
    table.load(text, final);
    lines.load(text);
    while (table.nextRow()) rows.push(this.takeRow());
    lines.moveTo(table.offset);
    this.pending = this.pending.slice(table.offset);
    this.hasNewLine = this.pending.endsWith('\r');
    this.retryAt = this.pending.length > SHORT_ROW ? this.pending.length * 2 : 0;
    if (this.pending.length <= this.capacity) return;
    // Detection has room for whole lines, so there it is the last one that does not end.
    throw this.tooLong(table.hasLayout ? table.offset : text.length);
  }

  /** Reports a problem with the character that follows the text read so far. */
  reportEncoding(problem: Pick<Problem, 'severity' | 'message'>): void {
    const { length } = this.pending;
    this.lines.load(this.pending);
    this.report({ ...problem, code: 'encoding', start: length, end: length + 1 });
  }

  private error(code: ErrorCode, { line, column, offset }: Position, cause: string): PathspanError {
    const { filename } = this.options;
    const place = filename ? `${filename}:${line}:${column}` : `line ${line}, column ${column}`;
    return new PathspanError(code, `${place}: ${cause}`, { offset });
  }

  /** The most text that may wait: a row and half its line break, or what detection looks at. */
  private get capacity(): number {
    return this.maxRowLength + (this.table.hasLayout ? 2 : SAMPLE_LENGTH);
  }

  private takeRow(): Row {
    const { table, lines } = this;
    const { scanner, columns } = table;
    const { count, starts, ends, multiline } = scanner;
    if (ends[count - 1]! - table.rowStart > this.maxRowLength) throw this.tooLong(table.rowStart);
    const { line } = lines.moveTo(table.rowStart);
    checkMemory(CELL_BYTES * count);
    const cells = new Array<Cell>(count);
    for (let index = 0; index < count; index++) {
      const start = multiline ? lines.moveTo(starts[index]!) : lines.onThisLine(starts[index]!);
      const end = multiline ? lines.moveTo(ends[index]!) : lines.onThisLine(ends[index]!);
      cells[index] = { key: columns ? columns.keys[index]! : index, start, end };
    }
    lines.startNextLine(scanner.next);
    const range = { start: cells[0]!.start, end: cells[count - 1]!.end };
    const value = rowValue(table, this.options.typed === true);
    return { index: this.index++, value, line, range, cells };
  }

  private report({ severity, code, message, start, end }: Problem): void {
    const range = { start: this.lines.peek(start), end: this.lines.peek(end) };
    if (severity === 'error') throw this.error('UNREADABLE_INPUT', range.start, message);
    this.options.onDiagnostic?.({ severity, code, message, range });
  }

  private tooLong(offset: number): PathspanError {
    const cause = `this row is longer than ${this.maxRowLength} characters; look for a quote that is not closed, or raise ${optionName('maxRowLength')}`;
    return this.error('LIMIT_EXCEEDED', this.lines.peek(offset), cause);
  }
}
