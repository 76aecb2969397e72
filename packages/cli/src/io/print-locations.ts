import { formatPath, type Location, type Source } from '@pathspan/core';
import { harmlessJson, codeFrame, headRange, palette, printable } from '@pathspan/report';
import { placeText } from './diagnostics.js';
import { terminal, usesColor, writeOut } from './output.js';

export interface LocationFlags {
  readonly output?: 'pretty' | 'line' | 'json';
  readonly color?: boolean;
}

export interface Found {
  readonly file: string;
  readonly source: Source;
  readonly location: Location;
}

/** The path that was found, with its document where the file has several. */
export function pathText({ source, location: { path, document } }: Found): string {
  const several = source.documents.length > 1;
  return formatPath(several ? [{ kind: 'document', index: document }, ...path] : path) || '.';
}

function pretty(found: Found, color: boolean): string {
  const { file, source, location } = found;
  const { bold, dim } = palette(color);
  const width = terminal('stdout')?.columns;
  const exact = location.match === 'exact';
  const label = exact ? undefined : location.match === 'none' ? 'no match' : 'nearest';
  const severity = exact ? 'info' : 'warning';
  return [
    `${bold(printable(placeText(file, location)))}  ${dim(printable(pathText(found)))}`,
    codeFrame(source, headRange(location, source), { color, width, label, severity }),
    ...location.via.map((range) =>
      codeFrame(source, range, { color, width, context: 0, label: 'reached from here' }),
    ),
  ].join('\n');
}

/** Prints results on standard output. `line` gives the text of one for the `line` reporter. */
export function printLocations(
  results: readonly Found[],
  flags: LocationFlags,
  line: (found: Found) => string,
): void {
  const output = flags.output ?? (terminal('stdout') ? 'pretty' : 'line');
  if (output === 'json') {
    const locations = results.map(({ file, location }) => ({ file, ...location }));
    writeOut(`${harmlessJson(JSON.stringify(locations, null, 2))}\n`);
  } else if (output === 'pretty') {
    const color = usesColor(flags);
    writeOut(results.map((found) => `${pretty(found, color)}\n`).join('\n'));
  } else {
    writeOut(results.map((found) => `${printable(line(found))}\n`).join(''));
  }
}
