import { DONE, FOUND_FAULT, type ExitStatus } from '../exit-status.js';
import { CommandError } from '../failure.js';
import { printDiagnostics } from '../io/diagnostics.js';
import { remark } from '../io/output.js';
import { pathText, printLocations, type LocationFlags } from '../io/print-locations.js';
import { displayName, readSource } from '../io/read-input.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags } from '../program/flags.js';

/** A trailing colon is allowed, as compilers and grep print one. */
const PLACE = /^(.+?):(\d+)(?::(\d+))?:?$/s;

export async function at(place: string, flags: CommonFlags & LocationFlags): Promise<ExitStatus> {
  const [, file, lineText, columnText] = PLACE.exec(place) ?? [];
  const line = Number(lineText);
  const column = columnText === undefined ? undefined : Number(columnText);
  if (file === undefined || line === 0 || column === 0) {
    throw new CommandError(`expected FILE:LINE or FILE:LINE:COLUMN, counted from 1, not ${place}`);
  }
  const source = readSource(await locatorFor(flags), file, flags.format);
  const name = displayName(file);
  if (source.lineText(line) === undefined) {
    const end = source.positionAt(source.text.length);
    const lines = end.column === 1 ? end.line - 1 : end.line;
    throw new CommandError(`${name} has no line ${line}; it ends at line ${lines}`);
  }
  printDiagnostics(name, source.diagnostics);
  const location = source.pathAt({ line, column });
  const found = location.match === 'exact';
  if (found || flags.output === 'json') {
    printLocations([{ file: name, source, location }], flags, pathText);
  }
  if (!found) remark(`${name}:${line}: no entry stands there`);
  return found ? DONE : FOUND_FAULT;
}
