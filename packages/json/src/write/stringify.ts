import { unwritableError, writeJson, type Value, type WriteOptions } from '@pathspan/core';
import { holdsFloat, TextBuilder } from '@pathspan/core/adapter';
import { namedDialect } from '../dialect.js';

const DEFAULT_INDENT = 2;

export function stringify(documents: readonly Value[], options: WriteOptions): string {
  const dialect = namedDialect(options);
  if (dialect !== 'lines' && documents.length > 1) {
    const reason = `JSON holds one document, not ${documents.length}; use jsonl for one a line`;
    throw unwritableError(reason, [], 1);
  }
  const { sortKeys } = options;
  const indent = dialect === 'lines' ? 0 : (options.indent ?? DEFAULT_INDENT);
  const nonFinite = dialect === 'json5' ? 'literal' : 'error';
  const text = new TextBuilder();
  for (const [document, value] of documents.entries()) {
    const float = holdsFloat(documents, document);
    text.add(writeJson(value, { indent, sortKeys, nonFinite, document, float }));
    text.add('\n');
  }
  return text.finish();
}
