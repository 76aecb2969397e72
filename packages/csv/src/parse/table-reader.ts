import { lineEnd, nextLineStart, skipBlanks } from '@pathspan/core';
import type { Limits, Problem, Value } from '@pathspan/core';
import type { Naming } from '@pathspan/core/adapter';
import { optionName } from '../check-options.js';
import { detectLayout } from '../detect/layout.js';
import { declaredDelimiter, dialectOf, givenDelimiter, namedDelimiter } from '../dialect.js';
import type { TableOptions } from '../options.js';
import { Columns } from './columns.js';
import {
  ambiguousNumber,
  quoted,
  quoteProblem,
  raggedRow,
  throttled,
  warning,
} from './problems.js';
import { Scanner } from './scanner.js';
import { mayGroupThousands, typedValue } from './typing.js';
import type { DecimalMark } from './typing.js';

export interface TableContext extends Naming {
  readonly limits: Limits;
}

/**
 * Goes through a table from its first line to its last row. The adapter gives it the whole text at
 * once and the stream piece by piece, which is why they agree.
 */
export class TableReader {
  readonly hasHeader: boolean;
  /** Holds the row that `nextRow` found. */
  scanner: Scanner;
  /** `undefined` where rows are lists. */
  columns: Columns | undefined;
  /** How many cells a row should have; 0 before the first row. */
  width = 0;
  decimal: DecimalMark = '.';
  /** Where the line of that row starts. */
  rowStart = 0;
  /** How much of the text is used up. */
  offset = 0;
  private text = '';
  private final = false;
  private stage: 'first line' | 'preamble' | 'table' = 'first line';
  private linesToSkip: number;
  private delimiter: string | undefined;
  private readonly options: TableOptions;
  private readonly context: TableContext;
  private readonly report: (problem: Problem) => void;

  constructor(options: TableOptions, context: TableContext, report: (problem: Problem) => void) {
    this.options = options;
    this.context = context;
    this.hasHeader = options.header ?? options.columns === undefined;
    this.report = throttled(report);
    this.linesToSkip = options.skipRows ?? 0;
    this.delimiter = givenDelimiter(options);
    this.scanner = new Scanner(dialectOf(options, ','));
  }

  get hasLayout(): boolean {
    return this.stage === 'table';
  }

  /** `text` goes on where `offset` stood. Unless it is `final`, it ends with a whole line break. */
  load(text: string, final: boolean): void {
    this.text = text;
    this.final = final;
    this.offset = 0;
  }

  /** Moves to the next row of data; `false` if the loaded text does not hold all of one. */
  nextRow(): boolean {
    if (!this.hasLayout && !this.findTable()) return false;
    const { scanner, text } = this;
    while (this.offset < text.length && scanner.scan(text, this.offset, this.final)) {
      this.rowStart = this.offset;
      this.offset = scanner.next;
      if (scanner.isEmpty) continue;
      if (scanner.fault) this.report(quoteProblem(scanner.fault));
      if (this.width === 0) {
        this.readColumns();
        if (this.hasHeader) continue;
      }
      this.checkRow();
      return true;
    }
    return false;
  }

  /** The value of a cell in the scanner's row. */
  cellValue(index: number): Value {
    const text = this.scanner.cellText(index);
    return this.options.typed ? typedValue(text, this.decimal) : text;
  }

  private findTable(): boolean {
    const { text, options } = this;
    if (this.stage === 'first line' && text !== '') {
      this.stage = 'preamble';
      const declared = declaredDelimiter(text.slice(0, lineEnd(text, 0)));
      if (declared !== undefined && declared !== options.quote) {
        this.delimiter ??= declared;
        this.linesToSkip ||= 1;
      }
    }
    for (; this.offset < text.length; this.offset = nextLineStart(text, this.offset)) {
      if (this.linesToSkip > 0) this.linesToSkip--;
      else if (!this.isIdleLine()) break;
    }
    if (this.offset === text.length) return false;

    const clues = {
      options,
      hasHeader: this.hasHeader,
      settled: this.delimiter,
      named: namedDelimiter(this.context),
    };
    const layout = detectLayout(text, this.offset, this.final, clues);
    if (layout === undefined) return false;
    this.stage = 'table';
    this.scanner = new Scanner(layout.dialect);
    this.decimal = layout.decimal;
    this.offset = layout.start;
    layout.problems.forEach(this.report);
    return true;
  }

  /** The line is blank or a comment, whatever the delimiter turns out to be. */
  private isIdleLine(): boolean {
    const { text, offset } = this;
    const { comment } = this.options;
    if (comment !== undefined && text.startsWith(comment, offset)) return true;
    return skipBlanks(text, offset) === lineEnd(text, offset);
  }

  private readColumns(): void {
    const { scanner, options } = this;
    if (options.columns) this.columns = Columns.named(options.columns);
    else if (this.hasHeader) this.columns = Columns.fromHeader(scanner, this.report);
    this.width = this.columns?.keys.length ?? scanner.count;
    if (!options.nested || this.columns === undefined) return;
    for (const index of this.columns.nest(this.context.limits)) {
      const message = `${optionName('nested')} leaves the key ${quoted(this.columns.keys[index]!)} flat, since another column has its parent's name`;
      const span = options.columns ? scanner.span : scanner.cellSpan(index);
      this.report(warning('nesting-conflict', span, message));
    }
  }

  private checkRow(): void {
    const { scanner, columns, width } = this;
    if (scanner.count !== width) {
      columns?.widen(scanner.count);
      const extra = scanner.count > width ? columns?.keys[width] : undefined;
      if (scanner.fault?.kind !== 'unclosed') {
        this.report(raggedRow(scanner.span, scanner.count, width, extra));
      }
    }
    if (this.decimal !== 'either') return;
    for (const [index, text] of scanner.cellTexts().entries()) {
      if (mayGroupThousands(text)) this.report(ambiguousNumber(scanner.cellSpan(index), text));
    }
  }
}
