import { PathspanError } from '@pathspan/core';
import type { Locator, PathKey, Source, Value } from '@pathspan/core';
import { checkMemory, noteFloat } from '@pathspan/core/adapter';
import type { FormatTraits, Naming } from '@pathspan/core/adapter';
import { CommandError } from '../failure.js';
import { placeText } from '../io/diagnostics.js';
import { remark } from '../io/output.js';
import type { WriteFlags } from '../program/flags.js';
import { isWrittenAsFloat, type Placed } from './placed-values.js';
import { writeInSlices } from './slices.js';

interface Target extends WriteFlags {
  readonly to: string;
  /** The values are the matches of a wildcard: one list, however many there are. */
  readonly asList?: boolean;
}

export function traitsOf(locator: Locator, { format, filename }: Naming): FormatTraits {
  const naming = { format: format?.toLowerCase(), filename };
  return locator.adapterFor(naming)?.traits?.(naming) ?? {};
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

/** The values as one list, which notes those that are floats. */
function listOf(source: Source, values: readonly Placed[]): Value[] {
  checkMemory(8 * values.length);
  const list = values.map(({ value }) => value);
  for (const [index, placed] of values.entries()) {
    if (isWrittenAsFloat(source, placed)) noteFloat(list, index, placed.value as number);
  }
  return list;
}

/** Prints values in a format. What the format cannot hold is an error that names its place. */
export function writeValues(
  locator: Locator,
  source: Source,
  given: readonly Placed[],
  { to: format, indent, sortKeys, asList = false }: Target,
): void {
  const { severalDocuments, isJson } = traitsOf(locator, { format });
  const keepsApart = severalDocuments === 'separated' || severalDocuments === 'lines';
  const values = keepsApart ? given : withoutEmptyDocuments(source, given);
  let isList = asList && severalDocuments !== 'lines';
  if (severalDocuments === 'list' && !isList && values[1]) {
    const name = locator.adapterFor({ format })!.name.toUpperCase();
    const remedy = '--to jsonl keeps them apart, and --document picks one';
    const cause = `${name} holds one document, so these ${values.length} become a list; ${remedy}`;
    remark(`${placeOf(source, values[1])}: warning: ${cause}`);
    isList = true;
  }
  const plain = listOf(source, values);
  try {
    const text = locator.stringifyAll(isList ? [plain] : plain, { format, indent, sortKeys });
    writeInSlices(text, isJson);
  } catch (error) {
    if (!(error instanceof PathspanError) || error.code !== 'UNWRITABLE_VALUE') throw error;
    const { path = [], document = 0 } = error.details;
    const culprit = values[isList ? Number(path[0] ?? 0) : document];
    const place = culprit ? placeOf(source, culprit, path.slice(isList ? 1 : 0)) : source.filename;
    throw new CommandError(`${place}: ${error.message}`);
  }
}
