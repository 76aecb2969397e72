import type { Naming } from '@pathspan/core/adapter';
import type { DialectOptions, TableOptions } from './options.js';

/** All that decides where cells start and end. An empty string turns its feature off. */
export interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly trim: boolean;
  /** The header has one cell, so the delimiter divides no row. It still matters for writing. */
  readonly isOneColumn?: boolean;
}

/** The delimiters that are detected, in the order in which they win a tie. */
export const DELIMITERS: readonly string[] = ['\t', ',', ';', '|'];

export function dialectOf(options: TableOptions, delimiter: string): Dialect {
  const { quote = '"', escape = quote, comment = '', trim = false } = options;
  return { delimiter, quote, escape, comment, trim };
}

export function givenDelimiter({ delimiter }: DialectOptions): string | undefined {
  // A tab is hard to type in a shell.
  return delimiter === '\\t' || delimiter === 'tab' ? '\t' : delimiter;
}

/** The delimiter that the name of a format or file promises. `.csv` promises none. */
export function namedDelimiter({ format = '', filename = '' }: Naming): string | undefined {
  if (format.toLowerCase() === 'tsv' || /\.tsv$/i.test(filename)) return '\t';
  return /\.psv$/i.test(filename) ? '|' : undefined;
}

/** The delimiter that Excel's `sep=;` declares, if `line` is such a line, maybe quoted or padded. */
export function declaredDelimiter(line: string): string | undefined {
  return /^("?)sep=([^"])\1[,;|\t ]*$/i.exec(line)?.[2];
}
