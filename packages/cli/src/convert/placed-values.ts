import type { PathKey, Source, Value } from '@pathspan/core';
import { checkMemory, isWholeFloat } from '@pathspan/core/adapter';
import { CommandError } from '../failure.js';
import { printDiagnostics } from '../io/diagnostics.js';
import type { DocumentFlags } from '../program/flags.js';

/** A value, and where in its source it stands. */
export interface Placed {
  readonly value: Value;
  readonly document: number;
  readonly path: readonly PathKey[];
}

const ROOT: readonly PathKey[] = [];

/** The values of all documents, or of the one asked for, with warnings about what they drop. */
export function documentsOf(source: Source, { document }: DocumentFlags): Placed[] {
  if (document === undefined) {
    const values = source.values();
    printDiagnostics(source.filename, source.losses());
    checkMemory(56 * values.length);
    return values.map((value, index) => ({ value, document: index, path: ROOT }));
  }
  const value = source.get(ROOT, { document });
  if (value === undefined) {
    const count = source.documents.length;
    throw new CommandError(`${source.filename} has no document ${document}; it has ${count}`);
  }
  printDiagnostics(source.filename, source.losses(ROOT, { document }));
  return [{ value, document, path: ROOT }];
}

/** A number that stands alone has no collection to note that it was written as `2.0`. */
export function isWrittenAsFloat(source: Source, { value, path, document }: Placed): boolean {
  if (!Number.isInteger(value)) return false;
  const range = source.locate(path, { document }).value;
  if (!range) return false;
  return isWholeFloat(value, source.text.slice(range.start.offset, range.end.offset));
}
