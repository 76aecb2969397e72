import { unwritableError } from '@pathspan/core';
import type { Value } from '@pathspan/core';
import { checkIterable, checkOptions } from '../check-options.js';
import type { WriteRowsOptions } from '../options.js';
import { addColumns } from './flatten.js';
import type { Refuse } from './flatten.js';
import { RowWriter } from './row-writer.js';

/** Each row is an object or a list of cells. */
export type Rows = AsyncIterable<Value> | Iterable<Value>;

/** Lines are gathered to about this many UTF-16 units, as each chunk costs its reader a write. */
const CHUNK_LENGTH = 1 << 14;

/** No locator stands around a stream to say where an error is, so the message does. */
function refuseRow(index: () => number): Refuse {
  return (reason, keys = []) => {
    const place = keys.length > 0 ? `, key ${JSON.stringify(keys.join('.'))}` : '';
    return unwritableError(`row ${index() + 1}${place}: ${reason}`, [index(), ...keys]);
  };
}

/** Writes rows as they come, in chunks of whole lines. */
export function writeRows(rows: Rows, options: WriteRowsOptions = {}): AsyncGenerator<string> {
  checkIterable(rows, 'the rows');
  // What `collectColumns` finds in a table without keys.
  const given = options?.columns?.length === 0 ? { ...options, columns: undefined } : options;
  checkOptions(given);
  return writeChunks(rows, given);
}

async function* writeChunks(rows: Rows, options: WriteRowsOptions): AsyncGenerator<string> {
  let index = 0;
  const refuse = refuseRow(() => index);
  const writer = new RowWriter(options, refuse);
  let chunk = writer.start();
  for await (const row of rows) {
    chunk += writer.write(row);
    index++;
    if (chunk.length >= CHUNK_LENGTH) {
      yield chunk;
      chunk = '';
    }
  }
  if (chunk !== '') yield chunk;
}

/** Every column that the rows need, in the order first seen: the `columns` for `writeRows`. */
export async function collectColumns(
  rows: Rows,
  options: Pick<WriteRowsOptions, 'sortKeys'> = {},
): Promise<string[]> {
  checkIterable(rows, 'the rows');
  checkOptions(options);
  let index = 0;
  const refuse = refuseRow(() => index);
  const columns = new Set<string>();
  for await (const row of rows) {
    addColumns(columns, row, refuse);
    index++;
  }
  return options.sortKeys ? [...columns].sort() : [...columns];
}
