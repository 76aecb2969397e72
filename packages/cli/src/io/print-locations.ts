import { formatPath, type Location, type Trace } from '@pathspan/core';
import { harmlessJson, codeFrame, headRange, palette, printable } from '@pathspan/report';
import { placeText } from './diagnostics.js';
import { terminal, usesColor, writeEach, writeOut } from './output.js';

export interface LocationFlags {
  readonly output?: 'pretty' | 'line' | 'json';
  readonly color?: boolean;
}

/** A place in a file. One that was traced also has the members of a `Trace`. */
export type Found = Pick<Trace, 'file' | 'source' | 'location'> & Partial<Trace>;

/** Prints results as they come. `print` returns `false` when the reader has left. */
export interface Printer<Result> {
  readonly print: (results: readonly Result[]) => boolean;
  readonly end: () => void;
}

/** The path that was found, with its document where the file has several. */
export function pathText({ source, location: { path, document } }: Found): string {
  const several = source.documents.length > 1;
  return formatPath(several ? [{ kind: 'document', index: document }, ...path] : path) || '.';
}

function titleOf(found: Found): string {
  const { path, resource } = found;
  if (!path) return pathText(found);
  return `${resource ? `${resource.kind}/${resource.name} ` : ''}${formatPath(path) || '.'}`;
}

function pretty(found: Found, color: boolean): string {
  const { file, source, location, trail = [] } = found;
  const { bold, dim } = palette(color);
  const style = { color, width: terminal('stdout')?.columns };
  const exact = location.match === 'exact';
  const label = exact ? undefined : location.match === 'none' ? 'no match' : 'nearest';
  const severity = exact ? 'info' : 'warning';
  return [
    `${bold(printable(placeText(file, location)))}  ${dim(printable(titleOf(found)))}`,
    codeFrame(source, headRange(location, source), { ...style, label, severity }),
    ...location.via.map((range) =>
      codeFrame(source, range, { ...style, context: 0, label: 'reached from here' }),
    ),
    ...trail.flatMap((step) => [
      dim(printable(`${step.role} ${placeText(step.file, step.range.start)}`)),
      codeFrame(step.source, step.range, { ...style, context: 0 }),
    ]),
  ].join('\n');
}

function toJson({ file, location, path, resource, trail, note }: Found): object {
  const steps = trail?.map(({ file, range: { start }, role }) => ({
    file,
    line: start.line,
    column: start.column,
    role,
  }));
  const record: Location & { file: string } = { file, ...location, path: path ?? location.path };
  return { ...record, resource, trail: steps, note };
}

/** Prints one JSON array, however many calls bring its items. `write` gives an item's text. */
export function jsonArrayPrinter<Result>(write: (result: Result) => string): Printer<Result> {
  let count = 0;
  const item = (result: Result): string =>
    `${count++ === 0 ? '[' : ','}\n  ${harmlessJson(write(result)).replaceAll('\n', '\n  ')}`;
  return {
    print: (results) => writeEach(results, item, writeOut),
    end: () => void writeOut(count === 0 ? '[]\n' : '\n]\n'),
  };
}

/** Prints places on standard output. `line` gives the text of one for the `line` reporter. */
export function locationPrinter(
  flags: LocationFlags,
  line = (found: Found): string => placeText(found.file, found.location),
): Printer<Found> {
  const output = flags.output ?? (terminal('stdout') ? 'pretty' : 'line');
  if (output === 'json') return jsonArrayPrinter((found) => JSON.stringify(toJson(found), null, 2));
  const color = usesColor(flags);
  let count = 0;
  const text = (found: Found): string =>
    output === 'pretty'
      ? `${count++ === 0 ? '' : '\n'}${pretty(found, color)}\n`
      : `${printable(line(found))}\n`;
  return { print: (results) => writeEach(results, text, writeOut), end: () => undefined };
}

export function printLocations(
  results: readonly Found[],
  flags: LocationFlags,
  line?: (found: Found) => string,
): void {
  const { print, end } = locationPrinter(flags, line);
  print(results);
  end();
}
