import { writeJson } from '@pathspan/core';
import type { Value } from '@pathspan/core';
import { TextBuilder } from '@pathspan/core/adapter';
import { optionName } from '../check-options.js';
import { DELIMITERS } from '../dialect.js';
import type { Dialect } from '../dialect.js';
import { isBlank } from '../parse/scanner.js';

export const NEEDS_QUOTES = `it needs quotes, which ${optionName('quote')} has turned off`;

/** `replace` holds all of its matches at once, so a long cell is escaped in portions. */
const PORTION = 1 << 14;

/** What a cell says for a value. A collection becomes JSON. */
export function textOf(value: Value, decimal = '.', sortKeys = false): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  if (typeof value === 'object') return writeJson(value, { sortKeys, nonFinite: 'string' });
  const text = Object.is(value, -0) ? '-0' : String(value);
  return decimal === ',' ? text.replace('.', ',') : text;
}

/** Spreadsheets look past leading white space, and in East Asia take the full-width signs too. */
const FORMULA = /^(?:[\t\r]|\s*[-+=@\uff0d\uff0b\uff1d\uff20])/;
const SIGNED_NUMBER = /^ *[-+][.,]?\d[\d.,]*(?:e[-+]?\d+)?%?$/i;

export function guardFormula(text: string): string {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

function escapeForPattern(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}

/** Where a cell stands, as far as that bears on its quotes. */
export interface Place {
  readonly startsRow: boolean;
  /** In the first row or the only column, where any delimiter might be detected as the file's. */
  readonly isExposed: boolean;
}

/** Writes the text of cells so that the scanner reads it back. */
export class Speller {
  private readonly dialect: Dialect;
  private readonly special: RegExp;
  private readonly escapable: RegExp;

  constructor(dialect: Dialect) {
    const { delimiter, quote, escape, trim } = dialect;
    // Any part of a longer delimiter could make a whole one with the delimiter beside it.
    const marks = escapeForPattern(delimiter + quote);
    const edges = quote !== '' || trim ? '|^[ \\t\\uFEFF]|[ \\t]$' : '';
    this.dialect = dialect;
    this.special = new RegExp(`[\\r\\n${marks}]${edges}`);
    this.escapable = new RegExp(`[${escapeForPattern(quote + escape)}]`, 'g');
  }

  needsQuotes(text: string, { startsRow, isExposed }: Place): boolean {
    const { comment, delimiter, quote } = this.dialect;
    if (this.special.test(text)) return true;
    if (startsRow && comment !== '' && text.startsWith(comment)) return true;
    // Many readers of tab-separated files know no quotes, and its name tells the delimiter.
    if (!isExposed || delimiter === '\t' || quote === '') return false;
    return DELIMITERS.some((other) => text.includes(other));
  }

  /** `undefined` if the dialect has no quotes. */
  enclose(text: string): string | undefined {
    const { quote, escape } = this.dialect;
    if (quote === '') return undefined;
    const escaped = new TextBuilder();
    for (let at = 0; at < text.length; at += PORTION) {
      escaped.add(text.slice(at, at + PORTION).replace(this.escapable, (mark) => escape + mark));
    }
    return quote + escaped.finish() + quote;
  }

  /** The cells of a row, each with its quotes; `undefined` for one that cannot be written. */
  spellRow(texts: readonly string[], isExposed: boolean): (string | undefined)[] {
    const isEmpty = texts.every(isBlank);
    return texts.map((text, index) => {
      const startsRow = index === 0;
      // Quotes keep a row of empty cells from being skipped.
      const isQuoted = (startsRow && isEmpty) || this.needsQuotes(text, { startsRow, isExposed });
      return isQuoted ? this.enclose(text) : text;
    });
  }
}
