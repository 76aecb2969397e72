import { hasWildcard, writeJson, type Location, type Value } from '@pathspan/core';
import { harmlessJson, printable } from '@pathspan/report';
import { documentsOf, writeValues, type Placed } from '../convert/write-values.js';
import { DONE, FOUND_FAULT, type ExitStatus } from '../exit-status.js';
import { printDiagnostics, requireWhole } from '../io/diagnostics.js';
import { remark, writeData } from '../io/output.js';
import { displayName, readSource } from '../io/read-input.js';
import { remarkOnDoubt, remarkOnMiss } from '../io/remarks.js';
import { locatorFor } from '../locator.js';
import { filesThen } from '../many/arguments.js';
import { getValues, type GetFlags } from '../many/get-values.js';

/** A string as it is, for scripts; all else as JSON. */
function plainText(value: Value, { raw, indent = 2, sortKeys }: GetFlags): string {
  if (typeof value === 'string') {
    const visible = value.replace(/\t|\r?\n/g, '');
    if (raw || printable(visible) === visible) return value.endsWith('\n') ? value : `${value}\n`;
    remark('pathspan: the string has control characters, so it is printed as JSON; see --raw');
  }
  return `${harmlessJson(writeJson(value, { indent, sortKeys, nonFinite: 'literal' }))}\n`;
}

export async function get(file: string, more: string[], flags: GetFlags): Promise<ExitStatus> {
  const locator = await locatorFor(flags);
  const {
    patterns,
    isMany,
    rest: [path],
  } = filesThen(1, [file, ...more], locator);
  if (isMany && path !== undefined) return getValues(patterns, path, locator, flags);
  const isWild = path !== undefined && hasWildcard(path);
  const source = readSource(locator, file, flags.format);
  requireWhole(source);

  let results: Placed[];
  if (path === undefined) results = documentsOf(source, flags);
  else {
    const matches: Location[] = isWild ? source.locateAll(path, flags) : [];
    const first = matches[0] ?? source.locate(path, flags);
    const answer = { file: displayName(file), source, location: first };
    if (first.match !== 'exact') {
      remarkOnMiss(answer, path);
      return FOUND_FAULT;
    }
    if (!isWild) remarkOnDoubt(answer, path, flags);
    const found = isWild ? matches : [first];
    results = found.map(({ path, document }) => ({
      path,
      document,
      value: source.get(path, { document }) ?? null,
    }));
    const losses = found.flatMap(({ path, document }) => source.losses(path, { document }));
    printDiagnostics(source.filename, losses);
  }

  const to = flags.to ?? flags.output;
  if (to === undefined) writeData(results.map(({ value }) => plainText(value, flags)).join(''));
  else writeValues(locator, source, results, { ...flags, to, asList: isWild });
  return DONE;
}
