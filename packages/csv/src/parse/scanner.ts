import { lineEnd, nextLineStart } from '@pathspan/core';
import type { Span } from '@pathspan/core';
import { checkMemory, TextBuilder } from '@pathspan/core/adapter';
import type { Dialect } from '../dialect.js';

const LF = 10;
const CR = 13;

/** `escaped` is quoted, with an escape inside. */
export type CellForm = 'plain' | 'quoted' | 'escaped';

/** A cell that starts with a quote but does not end with its partner. It is read as plain text. */
export interface QuoteFault extends Span {
  readonly kind: 'unclosed' | 'stray';
}

export function isBlank(text: string): boolean {
  return !/[^ \t]/.test(text);
}

function codeOf(mark: string): number {
  return mark === '' ? -1 : mark.charCodeAt(0);
}

/**
 * Finds the cells of one row at a time. Its fields describe the row scanned last; the arrays are
 * reused, and hold `count` cells.
 */
export class Scanner {
  readonly dialect: Dialect;
  count = 0;
  /** A cell's span includes its quotes. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly forms: CellForm[] = [];
  /** Where the following row starts. */
  next = 0;
  /** A quoted cell may hold a line break. */
  multiline = false;
  /** The row's first fault; an unclosed quote goes before a stray one. */
  fault: QuoteFault | undefined;
  private text = '';
  private readonly delimiterCode: number;
  private readonly quoteCode: number;
  private readonly escapeCode: number;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
    this.delimiterCode = codeOf(dialect.isOneColumn ? '' : dialect.delimiter);
    this.quoteCode = codeOf(dialect.quote);
    this.escapeCode = codeOf(dialect.escape);
  }

  /**
   * Scans the row that starts at `start`; a comment is a row of no cells. Unless the text is `final`,
   * it must end with a whole line break, and `false` means that a quoted cell needs more of it.
   */
  scan(text: string, start: number, final: boolean): boolean {
    const { delimiter, comment, trim } = this.dialect;
    this.text = text;
    this.count = 0;
    this.multiline = false;
    this.fault = undefined;
    if (comment !== '' && text.startsWith(comment, start)) {
      this.next = nextLineStart(text, start);
      return true;
    }
    for (let at = start; ; at += delimiter.length) {
      if (trim) at = this.skipBlanks(at);
      const isQuoted = at < text.length && text.charCodeAt(at) === this.quoteCode;
      at = isQuoted ? this.quotedCell(at, final) : this.plainCell(at, at);
      if (at < 0) return false;
      if (at === text.length || text.charCodeAt(at) !== this.delimiterCode) {
        this.next = nextLineStart(text, at);
        return true;
      }
    }
  }

  /** The row holds only delimiters and blanks. `""` is a cell that someone meant. */
  get isEmpty(): boolean {
    for (let index = 0; index < this.count; index++) {
      if (this.skipBlanks(this.starts[index]!) < this.ends[index]!) return false;
    }
    return true;
  }

  get span(): Span {
    return { start: this.starts[0]!, end: this.ends[this.count - 1]! };
  }

  cellSpan(index: number): Span {
    return { start: this.starts[index]!, end: this.ends[index]! };
  }

  /** What a cell says, without its quotes and escapes. */
  cellText(index: number): string {
    const start = this.starts[index]!;
    const end = this.ends[index]!;
    const form = this.forms[index];
    if (form === 'plain') return this.text.slice(start, end);
    if (form === 'quoted') return this.text.slice(start + 1, end - 1);
    const content = new TextBuilder();
    let from = start + 1;
    for (let at = from; at < end - 1; at++) {
      if (!this.isEscape(at)) continue;
      content.add(this.text.slice(from, at));
      from = ++at;
    }
    content.add(this.text.slice(from, end - 1));
    return content.finish();
  }

  cellTexts(): string[] {
    checkMemory(32 * this.count);
    return Array.from({ length: this.count }, (_, index) => this.cellText(index));
  }

  /** Inside quotes, the character at `at` only says that the next one is text. */
  isEscape(at: number): boolean {
    const code = this.text.charCodeAt(at);
    if (code !== this.quoteCode && code !== this.escapeCode) return false;
    if (at + 1 === this.text.length) return false;
    const next = this.text.charCodeAt(at + 1);
    return next === code || next === this.quoteCode;
  }

  /** Adds the cell at `start`, which reaches at least to `from`, and returns where it stops. */
  private plainCell(start: number, from: number): number {
    const { text, delimiterCode } = this;
    let stop = from;
    for (; stop < text.length; stop++) {
      const code = text.charCodeAt(stop);
      if (code === delimiterCode ? this.isDelimiter(stop) : code === LF || code === CR) break;
    }
    let end = stop;
    if (this.dialect.trim) while (end > start && this.isBlankAt(end - 1)) end--;
    this.add(start, end, 'plain');
    return stop;
  }

  /** Adds the cell whose quote is at `start`, and returns where it stops; -1 if that is not known. */
  private quotedCell(start: number, final: boolean): number {
    const { text, quoteCode, escapeCode } = this;
    let form: CellForm = 'quoted';
    let hasBreak = false;
    let close = start + 1;
    for (; close < text.length; close++) {
      const code = text.charCodeAt(close);
      if (code === LF || code === CR) {
        hasBreak = true;
      } else if (code === quoteCode || code === escapeCode) {
        if (this.isEscape(close)) {
          form = 'escaped';
          close++;
        } else if (code === quoteCode) {
          break;
        }
      }
    }
    if (close === text.length) return final ? this.unclosedCell(start) : -1;

    const stop = this.skipBlanks(close + 1);
    if (this.isDelimiter(stop) || this.endsLine(stop)) {
      this.multiline ||= hasBreak;
      this.add(start, close + 1, form);
      return stop;
    }
    // A quote on a later line, with text after it, opens a cell there: ours was never closed.
    if (hasBreak) return this.unclosedCell(start);
    const end = this.plainCell(start, stop);
    this.fault ??= { kind: 'stray', start, end };
    return end;
  }

  /** Takes the rest of the line, since no later cell on it has a place that could be trusted. */
  private unclosedCell(start: number): number {
    const end = lineEnd(this.text, start);
    this.add(start, end, 'plain');
    this.fault = { kind: 'unclosed', start, end };
    return end;
  }

  private add(start: number, end: number, form: CellForm): void {
    // In a very wide row, the three lists grow by half at the same moment.
    const isNewWidth = (this.count & 0xfff) === 0xfff && this.count === this.starts.length;
    if (isNewWidth) checkMemory(24 * this.count);
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.forms[this.count++] = form;
  }

  private isDelimiter(at: number): boolean {
    const { delimiter } = this.dialect;
    if (at === this.text.length || this.text.charCodeAt(at) !== this.delimiterCode) return false;
    return delimiter.length === 1 || this.text.startsWith(delimiter, at);
  }

  private endsLine(at: number): boolean {
    if (at === this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return code === LF || code === CR;
  }

  private isBlankAt(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return code === 32 || code === 9;
  }

  private skipBlanks(from: number): number {
    let at = from;
    while (at < this.text.length && this.isBlankAt(at) && !this.isDelimiter(at)) at++;
    return at;
  }
}
