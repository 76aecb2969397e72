import { hasWildcard, type Locator, type Location } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { readTerraformFolder } from '@pathspan/node';
import { statusOfMatches, type ExitStatus } from '../exit-status.js';
import { printDiagnostics } from '../io/diagnostics.js';
import {
  locationPrinter,
  printLocations,
  type Found,
  type LocationFlags,
} from '../io/print-locations.js';
import { displayName, readSource } from '../io/read-input.js';
import { doubtIn, remarkOnDoubt, remarkOnMiss, type DoubtAmongFiles } from '../io/remarks.js';
import { locatorFor } from '../locator.js';
import { filesThenPaths } from '../many/arguments.js';
import { search, terraformFolderOf } from '../many/search.js';
import type { CommonFlags, DocumentFlags } from '../program/flags.js';

interface Flags extends CommonFlags, DocumentFlags, LocationFlags {
  readonly exact?: boolean;
}

interface Finder {
  locate(path: string): Found;
  locateAll(path: string): Found[];
  doubt(path: string): DoubtAmongFiles | undefined;
}

function openFile(file: string, locator: Locator, flags: Flags): Finder {
  const source = readSource(locator, file, flags.format);
  const found = (location: Location): Found => {
    checkMemory();
    return { file: displayName(file), source, location };
  };
  return {
    locate: (path) => found(source.locate(path, flags)),
    locateAll: (path) => source.locateAll(path, flags).map(found),
    doubt: (path) => doubtIn({ file: displayName(file), source }, path, flags),
  };
}

/** Gives every path an answer, which is the nearest entry where the path does not exist. */
function answer(finder: Finder, paths: readonly string[], flags: Flags): ExitStatus {
  const results = paths.flatMap((asked) => {
    const all = hasWildcard(asked) ? finder.locateAll(asked) : [];
    return (all.length > 0 ? all : [finder.locate(asked)]).map((found) => {
      checkMemory();
      return { ...found, asked };
    });
  });
  for (const [source, name] of new Map(results.map((found) => [found.source, found.file]))) {
    printDiagnostics(name, source.diagnostics);
  }
  printLocations(results, flags);
  for (const found of results) {
    if (found.location.match !== 'exact') remarkOnMiss(found, found.asked);
    if (!hasWildcard(found.asked)) remarkOnDoubt(found, finder.doubt(found.asked));
  }
  return statusOfMatches(results, flags);
}

export async function locate(file: string, more: string[], flags: Flags): Promise<ExitStatus> {
  const locator = await locatorFor(flags);
  const { patterns, isMany, rest: paths } = filesThenPaths([file, ...more], locator);
  if (!isMany) return answer(openFile(file, locator, flags), paths, flags);
  const folder = terraformFolderOf(patterns);
  if (folder !== undefined) return answer(readTerraformFolder(folder, locator), paths, flags);

  const { print, end } = locationPrinter(flags);
  const status = await search(patterns, paths, locator, flags, print);
  end();
  return status;
}
