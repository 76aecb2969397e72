import { decodeChunks } from '@pathspan/core';
import type { Chunks, DecodedPiece } from '@pathspan/core';
import { checkIterable, checkOptions } from '../check-options.js';
import type { ReadRowsOptions } from '../options.js';
import { RowReader } from './row-reader.js';
import type { Row } from './row-reader.js';

/** Reads rows with their positions as the text arrives, in constant memory. */
export function readRows(chunks: Chunks, options: ReadRowsOptions = {}): AsyncGenerator<Row> {
  return oneByOne(readRowBatches(chunks, options));
}

/** The rows of `readRows` in lists that are never empty, which spares a promise for each row. */
export function readRowBatches(
  chunks: Chunks,
  options: ReadRowsOptions = {},
): AsyncGenerator<Row[]> {
  checkIterable(chunks, 'the chunks');
  checkOptions(options);
  return batches(decodeChunks(chunks, options), new RowReader(options));
}

async function* oneByOne(source: AsyncIterable<Row[]>): AsyncGenerator<Row> {
  for await (const rows of source) for (const row of rows) yield row;
}

async function* batches(
  pieces: AsyncIterable<DecodedPiece>,
  reader: RowReader,
): AsyncGenerator<Row[]> {
  for await (const decoded of pieces) {
    if (typeof decoded === 'string') yield* batch(reader, decoded, false);
    else reader.reportEncoding(decoded);
  }
  yield* batch(reader, '', true);
}

/** The rows before an error are handed on before it is thrown. */
function* batch(reader: RowReader, piece: string, final: boolean): Generator<Row[]> {
  const rows: Row[] = [];
  try {
    reader.read(piece, final, rows);
  } finally {
    if (rows.length > 0) yield rows;
  }
}
