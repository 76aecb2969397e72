import { findEntry, type Node, type PathKey, type Source, type Value } from '@pathspan/core';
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

/** The node at a path, behind any aliases; `undefined` for one that a merge or a string holds. */
function nodeAt(source: Source, { path, document }: Placed): Node | undefined {
  const target = (node?: Node): Node | undefined => (node?.kind === 'alias' ? node.target : node);
  return path.reduce((node: Node | undefined, key) => {
    if (node?.kind === 'mapping') return target(findEntry(node, String(key))?.value);
    return node?.kind === 'sequence' ? target(node.items[Number(key)]) : undefined;
  }, target(source.documents[document]));
}

/** A number that stands alone has no collection to note that it was written as `2.0`. */
export function isWrittenAsFloat(source: Source, placed: Placed): boolean {
  const { value, path, document } = placed;
  if (!Number.isInteger(value)) return false;
  const node = nodeAt(source, placed);
  if (node?.kind === 'scalar') {
    return node.float === true || isWholeFloat(value, source.text.slice(node.start, node.end));
  }
  const { start, end } = source.locate(path, { document }).value;
  return isWholeFloat(value, source.text.slice(start.offset, end.offset));
}
