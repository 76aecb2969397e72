import { isValueObject, unwritableError } from '@pathspan/core';
import type { Value, WriteOptions } from '@pathspan/core';
import { checkMemory, headerOf, TextBuilder } from '@pathspan/core/adapter';
import { givenDelimiter, namedDelimiter } from '../dialect.js';
import type { CsvOptions } from '../options.js';
import { addColumns } from './flatten.js';
import type { Refuse } from './flatten.js';
import { RowWriter } from './row-writer.js';

/**
 * Rows that were read from a table keep its header: the order of its columns, and those that no row
 * reaches, as in a table without rows. Rows with other keys have been changed, and decide alone.
 */
function withHeader(found: ReadonlySet<string>, rows: readonly Value[]): string[] {
  const { names = [], filled = 0 } = headerOf(rows) ?? {};
  const kept = names.filter((name, index) => index >= filled || found.has(name));
  const isCovered = kept.filter((name) => found.has(name)).length === found.size;
  return isCovered && rows.every(isValueObject) ? kept : [...found];
}

/** Writes one list of rows, or documents that are each an object, as one table. */
export function stringify(
  documents: readonly Value[],
  { format, sortKeys }: WriteOptions,
  options: CsvOptions,
): string {
  const list = documents.length === 1 && Array.isArray(documents[0]) ? documents[0] : undefined;
  const rows = list ?? documents;
  let index = 0;
  const refuse: Refuse = (reason, keys = []) =>
    list ? unwritableError(reason, [index, ...keys]) : unwritableError(reason, keys, index);

  const found = new Set<string>();
  for (; index < rows.length; index++) {
    const row = rows[index]!;
    if (!list && !isValueObject(row)) {
      throw refuse('CSV holds one list of rows, or documents that are each an object');
    }
    if (list && Array.isArray(row) !== Array.isArray(list[0]) && typeof row === 'object' && row) {
      throw refuse('the rows of a table must be all objects or all lists');
    }
    addColumns(found, row, refuse);
  }
  checkMemory(64 * found.size);
  const union = list ? withHeader(found, list) : [...found];
  if (sortKeys) union.sort();
  const columns = options.columns ?? (union.length > 0 ? union : undefined);
  const delimiter = givenDelimiter(options) ?? namedDelimiter({ format });
  const writer = new RowWriter({ ...options, columns, delimiter, sortKeys }, refuse);
  index = 0;
  const text = new TextBuilder();
  text.add(writer.start());
  for (; index < rows.length; index++) text.add(writer.write(rows[index]!));
  return text.finish();
}
