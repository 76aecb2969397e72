import { unwritableError, type Value, type WriteOptions } from '@pathspan/core';
import { joinChecked } from '@pathspan/core/adapter';
import { spellRoot } from './spell.js';

const DEFAULT_INDENT = 2;

export function stringify(documents: readonly Value[], options: WriteOptions): string {
  if (documents.length > 1) {
    throw unwritableError(`TOML holds one document, not ${documents.length}`, [], 1);
  }
  const { sortKeys, indent = DEFAULT_INDENT } = options;
  const style = { equals: ' = ', literal: false, sortKeys, indent: ' '.repeat(indent) };
  return joinChecked(documents.flatMap((root) => [spellRoot(root, style), '\n']));
}
