import { relative, resolve } from 'node:path';
import type { Locator } from '@pathspan/core';
import type { FileReader } from '@pathspan/report';
import { reasonOf } from './file-error.js';
import { listFiles } from './list-files.js';
import { isFolder, readBytes } from './read-file.js';
import { replaceFile } from './replace-file.js';
import { Root } from './root.js';
import { readTerraformFolder } from './terraform-folder.js';

export interface RootOptions {
  readonly locator: Locator;
  /** With `true`, the findings' fixes are written to their files, atomically. */
  readonly write?: boolean | undefined;
  /** A file or folder outside the root that may be read too, because the user named it. */
  readonly trusted?: string | undefined;
  /** Words a failure for the report. By default it gives the error's reason. */
  readonly describe?: ((error: unknown) => string) | undefined;
  /** What a user can do about a file outside the root. The report gives it in parentheses. */
  readonly outsideHint?: string | undefined;
}

export interface RootFiles extends FileReader {
  /** Whether a name in a finding is that of something that may be read. `readFindings` takes it. */
  readonly exists: (file: string) => boolean;
}

/**
 * The files below a folder, for `annotate`. Findings are other programs' text, so none of them can
 * lead out of that folder, not even through a link or the source of a Terraform module.
 */
export function filesIn(folder: string, options: RootOptions): RootFiles {
  const { locator, write = false, describe = reasonOf, outsideHint } = options;
  const root = new Root(folder, options.trusted);

  function confined(name: string): string {
    if (!root.leaves(name)) return root.regularFile(name);
    throw new Error(`it is outside the root folder${outsideHint ? ` (${outsideHint})` : ''}`);
  }

  /** The report names the file itself, so it gets only the reason for a failure. */
  function reading<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw new Error(describe((error as Error).cause ?? error), { cause: error });
    }
  }

  return {
    exists: (file) => root.exists(file),
    // Two links to one file must not have it fixed twice.
    name: (file) => root.name(file, { followLinks: write }),
    read: (name) => reading(() => readBytes(confined(name), locator.limits)),
    folder(name) {
      const path = root.pathOf(name);
      if (!isFolder(path) || !root.holds(path)) return undefined;
      const mayRead = (one: string): boolean => root.holds(one);
      return reading(() => readTerraformFolder(relative('', path) || '.', locator, mayRead));
    },
    list(name) {
      const path = root.pathOf(name);
      if (!isFolder(path) || !root.holds(path)) return undefined;
      const { files } = listFiles([path], { locator });
      // An absolute path can mean only one file, wherever the working folder is.
      return files.map((file) => resolve(file)).filter((file) => root.holds(file));
    },
    refuseFixes: (name, spelling) => root.refusal(name, spelling),
    write: write ? (name, text, source) => replaceFile(confined(name), source, text) : undefined,
  };
}
