import { hasWildcard, type Location } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { documentsOf, type Placed } from '../convert/placed-values.js';
import { printValues } from '../convert/print-values.js';
import { writeValues } from '../convert/write-values.js';
import { DONE, FOUND_FAULT, type ExitStatus } from '../exit-status.js';
import { printDiagnostics, requireWhole } from '../io/diagnostics.js';
import { displayName, readSource } from '../io/read-input.js';
import { doubtIn, remarkOnDoubt, remarkOnMiss } from '../io/remarks.js';
import { locatorFor } from '../locator.js';
import { filesThen } from '../many/arguments.js';
import { getValues, type GetFlags } from '../many/get-values.js';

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
    if (!isWild) remarkOnDoubt(answer, doubtIn(answer, path, flags));
    const found = isWild ? matches : [first];
    results = found.map(({ path, document }) => {
      checkMemory();
      return { path, document, value: source.get(path, { document }) ?? null };
    });
    const losses = found.flatMap(({ path, document }) => source.losses(path, { document }));
    printDiagnostics(source.filename, losses);
  }

  const to = flags.to ?? flags.output;
  if (to === undefined) printValues(source, results, flags);
  else writeValues(locator, source, results, { ...flags, to, asList: isWild });
  return DONE;
}
