import type { Naming, TableStreams } from '@pathspan/core/adapter';
import { givenDelimiter, namedDelimiter } from '../dialect.js';
import type { CsvOptions } from '../options.js';
import { collectColumns, writeRows } from '../write/write-rows.js';
import { readRowBatches } from './read-rows.js';

/** The streaming reader and writer, set up with an adapter's options. */
export function tableStreams(options: CsvOptions, naming: Naming): TableStreams {
  const delimiter = givenDelimiter(options) ?? namedDelimiter(naming);
  return {
    read: (chunks, given) =>
      readRowBatches(chunks, { ...options, ...given, format: naming.format }),
    columns: options.columns,
    findColumns: (rows, sortKeys) => collectColumns(rows, { sortKeys }),
    write: (rows, columns, sortKeys) =>
      writeRows(rows, { ...options, delimiter, columns, sortKeys }),
  };
}
