import { writeJson, type Locator, type Value, type ValueObject } from '@pathspan/core';
import { checkMemory, holdsFloat, noteFloat } from '@pathspan/core/adapter';
import { harmlessJson, printable, withoutCommands } from '@pathspan/report';
import { isWrittenAsFloat } from '../convert/placed-values.js';
import type { ExitStatus } from '../exit-status.js';
import { brokenFile, placeText, printDiagnostics } from '../io/diagnostics.js';
import { writeData, writeEach } from '../io/output.js';
import { jsonArrayPrinter, type Found, type Printer } from '../io/print-locations.js';
import type { CommonFlags, DocumentFlags, WriteFlags } from '../program/flags.js';
import { search } from './search.js';

export interface GetFlags extends CommonFlags, DocumentFlags, WriteFlags {
  readonly output?: 'json';
  readonly raw?: boolean;
}

interface Row extends ValueObject {
  file: string;
  line: number;
  column: number;
  value: Value;
}

function rowOf({ file, source, location }: Found): Row {
  if (source.diagnostics.some(({ severity }) => severity === 'error')) throw brokenFile(file);
  const { line, column, document, path } = location;
  printDiagnostics(file, source.losses(path, { document }));
  checkMemory();
  const value = source.get(path, { document }) ?? null;
  const row = { file, line, column, document, path, value };
  if (isWrittenAsFloat(source, row)) noteFloat(row, 'value', Number(value));
  return row;
}

/** A string stands as it is where it fits on one line. Anything else is JSON on one line. */
function lineOf(row: Row, { raw, sortKeys }: GetFlags): string {
  const { value } = row;
  const place = printable(placeText(row.file, row));
  if (typeof value === 'string' && raw) return `${place}: ${value}\n`;
  const text =
    typeof value === 'string' && printable(value) === value
      ? value
      : harmlessJson(
          writeJson(value, { sortKeys, float: holdsFloat(row, 'value'), nonFinite: 'literal' }),
        );
  return `${withoutCommands(`${place}: ${text}`)}\n`;
}

function rowPrinter(locator: Locator, flags: GetFlags): Printer<Row> {
  const { indent, sortKeys, to: format } = flags;
  if (format !== undefined) {
    // A table's header depends on all rows, so a named format is written at the end.
    const all: Row[] = [];
    const end = (): void =>
      void writeData(locator.stringifyAll([all], { format, indent, sortKeys }));
    return { print: (rows) => rows.every((row) => all.push(row)), end };
  }
  if (flags.output === 'json') {
    return jsonArrayPrinter((row) => writeJson(row, { indent: 2, sortKeys }));
  }
  return {
    print: (rows) => writeEach(rows, (row) => lineOf(row, flags), writeData),
    end: () => undefined,
  };
}

/** Prints the place and the value of every match in many files. */
export async function getValues(
  patterns: readonly string[],
  path: string,
  locator: Locator,
  flags: GetFlags,
): Promise<ExitStatus> {
  const { print, end } = rowPrinter(locator, flags);
  const status = await search(patterns, [path], locator, flags, (found) => print(found.map(rowOf)));
  end();
  return status;
}
