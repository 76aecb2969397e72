import { isValueObject } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import { checkMemory, floatText, holdsFloat, joinChecked } from '@pathspan/core/adapter';
import { optionName } from '../check-options.js';
import { declaredDelimiter, dialectOf, givenDelimiter } from '../dialect.js';
import type { WriteRowsOptions } from '../options.js';
import { quoted } from '../parse/problems.js';
import { flatten } from './flatten.js';
import type { Refuse } from './flatten.js';
import { guardFormula, NEEDS_QUOTES, Speller, textOf } from './spelling.js';

/** Turns rows into lines, one call a row. */
export class RowWriter {
  private readonly options: WriteRowsOptions;
  private readonly refuse: Refuse;
  private readonly delimiter: string;
  private readonly newline: string;
  private readonly speller: Speller;
  /** The place of each column, once they are known. */
  private places: Map<string, number> | undefined;
  private isFirstLine = true;

  /** `refuse` names the row that is being written. */
  constructor(options: WriteRowsOptions, refuse: Refuse) {
    this.options = options;
    this.refuse = refuse;
    this.delimiter = givenDelimiter(options) ?? ',';
    this.newline = options.newline ?? '\n';
    this.speller = new Speller(dialectOf(options, this.delimiter));
  }

  /** What stands before the rows: the header, if the options give the columns. */
  start(): string {
    return this.options.columns ? this.header(this.options.columns) : '';
  }

  /** The row's line, after the header if this row decides it. */
  write(row: Value): string {
    if (isValueObject(row)) return this.record(row);
    if (!Array.isArray(row)) throw this.refuse('a CSV row must be an object or a list');
    if (this.places && this.options.columns === undefined) throw this.mixed();
    if (this.places && row.length > this.places.size) {
      throw this.refuse(`the row has more cells than ${optionName('columns')} has names`);
    }
    return this.line(
      Array.from(row, (value, index) => this.cell(value ?? null, holdsFloat(row, index))),
    );
  }

  private record(row: ValueObject): string {
    const floats = new Set<string>();
    const cells = flatten(row, this.refuse, floats);
    let header = '';
    if (this.places === undefined) {
      if (!this.isFirstLine) throw this.mixed();
      const columns = [...cells.keys()];
      header = this.header(this.options.sortKeys ? columns.sort() : columns);
    }
    const places = this.places!;
    const texts = new Array<string>(places.size).fill('');
    for (const [column, value] of cells) {
      const place = places.get(column);
      if (place === undefined) {
        const reason = `the key ${quoted(column)} is not among the columns; give them all in ${optionName('columns')}`;
        throw this.refuse(reason);
      }
      texts[place] = this.cell(value, floats.has(column));
    }
    return header + this.line(texts);
  }

  private header(columns: readonly string[]): string {
    checkMemory(120 * columns.length);
    this.places = new Map(columns.map((column, place) => [column, place]));
    if (this.options.header === false) return '';
    const names = columns.map((name) => this.cell(name));
    return this.line(names, true);
  }

  private cell(value: Value, isFloat = false): string {
    checkMemory();
    const { decimal, sortKeys, guardFormulas } = this.options;
    if (isFloat) return floatText(value as number).replace('.', decimal ?? '.');
    if (guardFormulas && typeof value === 'string') return guardFormula(value);
    return textOf(value, decimal, sortKeys);
  }

  private line(texts: readonly string[], isHeader = false): string {
    if (texts.length === 0) throw this.refuse('CSV cannot hold a row without cells');
    const cells = this.speller.spellRow(texts, this.isFirstLine || texts.length === 1);
    // Without quotes, an empty name would be read as a missing one.
    if (isHeader && texts.includes('')) cells[texts.indexOf('')] = this.speller.enclose('');
    const unwritable = cells.indexOf(undefined);
    if (unwritable >= 0) {
      throw this.refuse(`${quoted(texts[unwritable]!)} cannot be written: ${NEEDS_QUOTES}`);
    }
    let line = joinChecked(cells as string[], this.delimiter);
    // Only the first line can declare a delimiter, so a true declaration shields one that looks so.
    if (this.isFirstLine && declaredDelimiter(line) !== undefined) {
      line = `sep=${this.delimiter[0]}${this.newline}${line}`;
    }
    this.isFirstLine = false;
    return line + this.newline;
  }

  private mixed(): Error {
    return this.refuse(
      `objects and lists can be rows of one table only with ${optionName('columns')}`,
    );
  }
}
