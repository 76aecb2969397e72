import { parsePath, type Locator } from '@pathspan/core';
import { isTerraformFolder, readTerraformFolder } from '@pathspan/node';
import { DONE, FAILED, FOUND_FAULT, type ExitStatus } from '../exit-status.js';
import { printFirstError } from '../io/diagnostics.js';
import { remark } from '../io/output.js';
import type { Found } from '../io/print-locations.js';
import { displayName } from '../io/read-input.js';
import type { CommonFlags, DocumentFlags } from '../program/flags.js';
import { eachFile } from './each-file.js';

/** The folder, if the arguments are nothing but one folder with Terraform files. */
export function terraformFolderOf([folder, other]: readonly string[]): string | undefined {
  return other === undefined && isTerraformFolder(folder!) ? folder : undefined;
}

/**
 * Finds every exact match of the paths in many files, and gives grep's exit status. `print` gets the
 * matches of one file at a time, and returns `false` when its reader has left.
 */
export async function search(
  patterns: readonly string[],
  paths: readonly string[],
  locator: Locator,
  flags: CommonFlags & DocumentFlags,
  print: (matches: Found[]) => boolean,
): Promise<ExitStatus> {
  // A malformed path is one fault of usage, not one for each file.
  for (const path of paths) parsePath(path);
  const unmatched = new Set(paths);
  const take = (matchesOf: (path: string) => Found[]): boolean => {
    const matches = paths.flatMap((path) => {
      const found = matchesOf(path);
      if (found.length > 0) unmatched.delete(path);
      return found;
    });
    return matches.length === 0 || print(matches);
  };

  let failures = 0;
  const folder = terraformFolderOf(patterns);
  if (folder === undefined) {
    const sweep = { locator, format: flags.format, doing: 'Searching' };
    failures = await eachFile(patterns, sweep, (name, source) => {
      const file = displayName(name);
      printFirstError(source);
      return take((path) =>
        source.locateAll(path, flags).map((location) => ({ file, source, location })),
      );
    });
  } else {
    const terraform = readTerraformFolder(folder, locator);
    take((path) => terraform.locateAll(path));
  }
  for (const path of unmatched) remark(`pathspan: no file has ${path}`);
  if (failures > 0) return FAILED;
  return paths.every((path) => unmatched.has(path)) ? FOUND_FAULT : DONE;
}
