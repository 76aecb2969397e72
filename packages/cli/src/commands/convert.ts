import type { Locator, Source } from '@pathspan/core';
import { checkMemory, type FormatTraits } from '@pathspan/core/adapter';
import { documentsOf, type Placed } from '../convert/placed-values.js';
import { asWritten } from '../convert/reference-value.js';
import { jsonLinesToTable, tableToJsonLines } from '../convert/stream-rows.js';
import { traitsOf, writeValues } from '../convert/write-values.js';
import { DONE, type ExitStatus } from '../exit-status.js';
import { printDiagnostics, requireWhole } from '../io/diagnostics.js';
import { readSource } from '../io/read-input.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags, DocumentFlags, WriteFlags } from '../program/flags.js';

interface Flags extends CommonFlags, DocumentFlags, WriteFlags {
  readonly to: string;
}

function isJsonLines({ isJson, severalDocuments }: FormatTraits): boolean {
  return isJson === true && severalDocuments === 'lines';
}

async function valuesToConvert(source: Source, locator: Locator, flags: Flags): Promise<Placed[]> {
  const { text, format, filename } = source;
  const from = traitsOf(locator, { format, filename });
  if (from.referenceValue && !flags.document) {
    const theirs = await from.referenceValue(text, { filename, limits: locator.limits });
    const renamedKeys = source.losses().filter(({ code }) => code === 'changed-key');
    printDiagnostics(filename, renamedKeys);
    return [{ value: asWritten(theirs, source.get([])), document: 0, path: [] }];
  }
  const documents = documentsOf(source, flags);
  const rows = documents[0]?.value;
  const wantsLines = isJsonLines(traitsOf(locator, { format: flags.to }));
  if (!from.table || !wantsLines || !Array.isArray(rows)) return documents;
  // A table that was recognised only by its content also gets one line a row.
  checkMemory(120 * rows.length);
  return rows.map((value, row) => ({ value, document: 0, path: [row] }));
}

export async function convert(file: string, flags: Flags): Promise<ExitStatus> {
  const { format } = flags;
  const locator = await locatorFor(flags);
  const from = traitsOf(locator, { format, filename: file });
  const to = traitsOf(locator, { format: flags.to });
  if (from.table && isJsonLines(to)) {
    await tableToJsonLines(file, from.table, flags);
  } else if (isJsonLines(from) && to.table && flags.document === undefined) {
    await jsonLinesToTable(file, to.table, locator, flags);
  } else {
    const source = readSource(locator, file, format);
    requireWhole(source);
    writeValues(locator, source, await valuesToConvert(source, locator, flags), flags);
  }
  return DONE;
}
