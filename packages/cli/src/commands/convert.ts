import { csvToJsonLines, jsonLinesToCsv } from '../convert/stream-rows.js';
import { terraformValue } from '../convert/terraform-value.js';
import { documentsOf, isJsonLines, writeValues } from '../convert/write-values.js';
import { DONE, type ExitStatus } from '../exit-status.js';
import { requireWhole } from '../io/diagnostics.js';
import { readSource } from '../io/read-input.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags, DocumentFlags, WriteFlags } from '../program/flags.js';

interface Flags extends CommonFlags, DocumentFlags, WriteFlags {
  readonly to: string;
}

export async function convert(file: string, flags: Flags): Promise<ExitStatus> {
  const { format, to, document } = flags;
  const locator = await locatorFor(flags);
  const from = locator.adapterFor({ format, filename: file })?.name;
  const fromLines = from === 'json' && isJsonLines(format ?? file.replace(/^.*\./s, ''));
  if (from === 'csv' && isJsonLines(to)) {
    await csvToJsonLines(file, flags);
  } else if (
    fromLines &&
    document === undefined &&
    locator.adapterFor({ format: to })?.name === 'csv'
  ) {
    await jsonLinesToCsv(file, locator, flags);
  } else {
    const source = readSource(locator, file, format);
    requireWhole(source);
    const values =
      source.format === 'hcl' && !document
        ? [{ value: await terraformValue(source, locator.limits), document: 0, path: [] }]
        : documentsOf(source, flags);
    // A table that was recognised only by its content also gets one line a row.
    const rows = source.format === 'csv' && isJsonLines(to) ? values[0]?.value : undefined;
    const placedRows =
      Array.isArray(rows) && rows.map((value, row) => ({ value, document: 0, path: [row] }));
    writeValues(locator, source, placedRows || values, flags);
  }
  return DONE;
}
