import { hasWildcard, type Locator, type Location } from '@pathspan/core';
import { describeMiss } from '@pathspan/report';
import { DONE, FOUND_FAULT, type ExitStatus } from '../exit-status.js';
import { placeText, printDiagnostics } from '../io/diagnostics.js';
import { remark } from '../io/output.js';
import { printLocations, type Found, type LocationFlags } from '../io/print-locations.js';
import { displayName, isFolder, readSource } from '../io/read-input.js';
import { openFolder } from '../io/terraform-folder.js';
import { locatorFor } from '../locator.js';
import type { CommonFlags, DocumentFlags } from '../program/flags.js';

interface Flags extends CommonFlags, DocumentFlags, LocationFlags {
  readonly exact?: boolean;
}

interface Finder {
  locate(path: string): Found;
  locateAll(path: string): Found[];
}

function openFile(file: string, locator: Locator, flags: Flags): Finder {
  const source = readSource(locator, file, flags.format);
  const found = (location: Location): Found => ({ file: displayName(file), source, location });
  return {
    locate: (path) => found(source.locate(path, flags)),
    locateAll: (path) => source.locateAll(path, flags).map(found),
  };
}

/** Says on standard error which step of a path is missing, and what may have been meant. */
export function remarkOnMiss({ file, source, location }: Found, path: string): void {
  const suggestion = source.suggest(path, { document: location.document });
  remark(`${placeText(file, location)}: ${describeMiss(location, suggestion)}`);
}

export async function locate(file: string, paths: string[], flags: Flags): Promise<ExitStatus> {
  const locator = await locatorFor(flags);
  const queries = paths.map((path) => ({ path, isWild: hasWildcard(path) }));
  const finder = isFolder(file) ? openFolder(file, locator) : openFile(file, locator, flags);
  const results = queries.flatMap(({ path, isWild }) => {
    const all = isWild ? finder.locateAll(path) : [];
    return (all.length > 0 ? all : [finder.locate(path)]).map((found) => ({ ...found, path }));
  });

  for (const [source, name] of new Map(results.map((found) => [found.source, found.file]))) {
    printDiagnostics(name, source.diagnostics);
  }
  printLocations(results, flags, (found) => placeText(found.file, found.location));
  const inexact = results.filter(({ location }) => location.match !== 'exact');
  for (const found of inexact) remarkOnMiss(found, found.path);
  const fails = inexact.some(({ location }) => flags.exact || location.match === 'none');
  return fails ? FOUND_FAULT : DONE;
}
