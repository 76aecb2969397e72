import type { Limits } from '../limits.js';
import type { Diagnostic } from '../location.js';
import type { Chunks } from '../text/decode-chunks.js';
import type { ChunkOptions } from '../text/storage.js';
import type { Value } from '../values/value.js';

/** What chose an adapter, which may tell one of its dialects from another. */
export interface Naming {
  readonly format?: string | undefined;
  readonly filename?: string | undefined;
}

/** What a program that converts or edits may need to know of a format, whatever its name. */
export interface FormatTraits {
  /**
   * How the format holds several documents: with a separator between them, one on each line, or
   * only as the items of a list. It is `undefined` for a format that has none of these.
   */
  readonly severalDocuments?: 'separated' | 'lines' | 'list' | undefined;
  /** The text is JSON, so any character of a string may be written as an escape. */
  readonly isJson?: boolean | undefined;
  /** Every scalar is read as a string, so a number is best written as the user spelled it. */
  readonly isUntyped?: boolean | undefined;
  /** Present if a text is one list of rows, which can be read and written a few at a time. */
  readonly table?: TableStreams | undefined;
  /** The value as the format's reference implementation gives it, for conversions that must match. */
  referenceValue?(
    text: string,
    options: { readonly filename: string | undefined; readonly limits: Limits },
  ): Promise<Value>;
}

export interface TableStreams {
  /** Reads the rows in batches. An error in the text is thrown after the rows before it. */
  read(
    chunks: Chunks,
    options: ChunkOptions & {
      readonly filename: string;
      readonly maxRowLength: number | undefined;
      readonly onDiagnostic: (diagnostic: Diagnostic) => void;
    },
  ): AsyncIterable<readonly { readonly value: Value }[]>;
  /** The columns, if the adapter's options settle them. */
  readonly columns: readonly string[] | undefined;
  /** Every column that the rows need. */
  findColumns(rows: AsyncIterable<Value>, sortKeys: boolean | undefined): Promise<string[]>;
  /** Writes the rows in pieces of whole lines. */
  write(
    rows: AsyncIterable<Value>,
    columns: readonly string[],
    sortKeys: boolean | undefined,
  ): AsyncIterable<string>;
}
