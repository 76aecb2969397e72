export { csv } from './adapter.js';
export type {
  CsvOptions,
  DialectOptions,
  ReadRowsOptions,
  TableOptions,
  WriteRowsOptions,
} from './options.js';
export { readRowBatches, readRows } from './stream/read-rows.js';
export type { Chunks } from '@pathspan/core';
export type { Cell, Row } from './stream/row-reader.js';
export { collectColumns, writeRows } from './write/write-rows.js';
export type { Rows } from './write/write-rows.js';
