import type { ChunkOptions, Diagnostic } from '@pathspan/core';

/** How cells are spelled, in reading and in writing. */
export interface DialectOptions {
  /** One character or more; `\t` and `tab` stand for a tab. Detected in reading, `,` in writing. */
  readonly delimiter?: string | undefined;
  /** One character, `"` by default. With `''`, quotes are text like any other. */
  readonly quote?: string | undefined;
  /** The character before a quote inside a quoted cell. By default the quote itself. */
  readonly escape?: string | undefined;
  /** Lines that start with this text are not rows. By default there are no comments. */
  readonly comment?: string | undefined;
  /** The decimal mark of numbers: `.`, but detected in a file with semicolons. */
  readonly decimal?: '.' | ',' | undefined;
}

/** How a text becomes rows. */
export interface TableOptions extends DialectOptions {
  /**
   * Whether the first row names the columns: by default yes, unless `columns` is given. With neither,
   * rows are lists. With `true` and `columns`, the given names replace the header's.
   */
  readonly header?: boolean | undefined;
  /** The names of the columns. */
  readonly columns?: readonly string[] | undefined;
  /** How many lines stand above the table, empty ones included. Any number turns title detection off. */
  readonly skipRows?: number | undefined;
  /** Drops the spaces and tabs around cells, outside their quotes. */
  readonly trim?: boolean | undefined;
  /** Reads numbers, `true` and `false` as such, and an empty cell as `null`. */
  readonly typed?: boolean | undefined;
  /** Reads a column `user.name` as the key `name` inside `user`. */
  readonly nested?: boolean | undefined;
}

export interface ReadRowsOptions extends TableOptions, ChunkOptions {
  /** Names the input in errors. `*.tsv` and `*.psv` settle the delimiter. */
  readonly filename?: string | undefined;
  /** `tsv` settles the delimiter. */
  readonly format?: string | undefined;
  /** The most UTF-16 units that one row may take: 16 Mi by default. */
  readonly maxRowLength?: number | undefined;
  /** Is given each warning. Errors are thrown, after the rows before them. */
  readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined;
}

export interface WriteRowsOptions extends DialectOptions {
  /** All columns, in order. By default the keys of the first row. */
  readonly columns?: readonly string[] | undefined;
  /** `false` leaves out the row of column names. */
  readonly header?: boolean | undefined;
  /** `\n` by default. */
  readonly newline?: '\n' | '\r\n' | '\r' | undefined;
  /** Sorts the columns, unless `columns` gives their order. */
  readonly sortKeys?: boolean | undefined;
  /** Puts `'` before text that a spreadsheet would run as a formula. Off by default. */
  readonly guardFormulas?: boolean | undefined;
}

export type CsvOptions = TableOptions & Pick<WriteRowsOptions, 'newline' | 'guardFormulas'>;
