import { PathspanError, type Locator, type PathKey, type Source, type Value } from '@pathspan/core';
import { harmlessJson } from '@pathspan/report';
import { CommandError } from '../failure.js';
import { placeText, printDiagnostics } from '../io/diagnostics.js';
import { remark, writeData } from '../io/output.js';
import type { DocumentFlags, WriteFlags } from '../program/flags.js';

/** A value, and where in its source it stands. */
export interface Placed {
  readonly value: Value;
  readonly document: number;
  readonly path: readonly PathKey[];
}

interface Target extends WriteFlags {
  readonly to: string;
  /** The values are the matches of a wildcard: one list, however many there are. */
  readonly asList?: boolean;
}

export function isJsonLines(format: string): boolean {
  return ['jsonl', 'ndjson'].includes(format.toLowerCase());
}

/** The values of all documents, or of the one asked for, with warnings about what they drop. */
export function documentsOf(source: Source, { document }: DocumentFlags): Placed[] {
  if (document === undefined) {
    const values = source.values();
    printDiagnostics(source.filename, source.losses());
    return values.map((value, index) => ({ value, document: index, path: [] }));
  }
  const value = source.get([], { document });
  if (value === undefined) {
    const count = source.documents.length;
    throw new CommandError(`${source.filename} has no document ${document}; it has ${count}`);
  }
  printDiagnostics(source.filename, source.losses([], { document }));
  return [{ value, document, path: [] }];
}

function placeOf(
  source: Source,
  { path, document }: Placed,
  below: readonly PathKey[] = [],
): string {
  return placeText(source.filename, source.locate([...path, ...below], { document }));
}

/** A stream's empty documents, as a trailing `---` makes one, would only stand in the way. */
function withoutEmptyDocuments(source: Source, values: readonly Placed[]): readonly Placed[] {
  const filled = values.filter(({ document }) => {
    const root = source.documents[document];
    return root === undefined || root.end > root.start;
  });
  return filled.length > 0 ? filled : values;
}

/** Prints values in a format. What the format cannot hold is an error that names its place. */
export function writeValues(
  locator: Locator,
  source: Source,
  given: readonly Placed[],
  { to: format, indent, sortKeys, asList = false }: Target,
): void {
  const name = locator.adapterFor({ format })?.name;
  const holdsMany = name === 'yaml' || isJsonLines(format);
  const values = holdsMany ? given : withoutEmptyDocuments(source, given);
  let isList = asList && !isJsonLines(format);
  if (name === 'json' && !holdsMany && !isList && values[1]) {
    const remedy = '--to jsonl keeps them apart, and --document picks one';
    const cause = `JSON holds one document, so these ${values.length} become a list; ${remedy}`;
    remark(`${placeOf(source, values[1])}: warning: ${cause}`);
    isList = true;
  }
  const plain = values.map(({ value }) => value);
  try {
    const text = locator.stringifyAll(isList ? [plain] : plain, { format, indent, sortKeys });
    writeData(name === 'json' ? harmlessJson(text) : text);
  } catch (error) {
    if (!(error instanceof PathspanError) || error.code !== 'UNWRITABLE_VALUE') throw error;
    const { path = [], document = 0 } = error.details;
    const culprit = values[isList ? Number(path[0] ?? 0) : document];
    const place = culprit ? placeOf(source, culprit, path.slice(isList ? 1 : 0)) : source.filename;
    throw new CommandError(`${place}: ${error.message}`);
  }
}
