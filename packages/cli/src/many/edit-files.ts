import { existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { applyEdits, parsePath, type Locator, type Source } from '@pathspan/core';
import { FileBatch, isGlob, isInside, readTerraformFolder } from '@pathspan/node';
import { planEdit } from '../edit/plan-edit.js';
import { DONE, FOUND_FAULT, type ExitStatus } from '../exit-status.js';
import { CommandError } from '../failure.js';
import { printFirstError } from '../io/diagnostics.js';
import { diffOf } from '../io/diff.js';
import { counted, remark, writeOut } from '../io/output.js';
import { displayName, isFolder, STDIN } from '../io/read-input.js';
import type { CommonFlags, DocumentFlags } from '../program/flags.js';
import { eachFile } from './each-file.js';
import { terraformFolderOf } from './search.js';

export interface EditFlags extends CommonFlags, DocumentFlags {
  readonly write?: boolean;
  readonly string?: boolean;
}

/** What `set` or `delete` was asked to do. Without a value, the path is deleted. */
export interface Change {
  readonly path: string;
  readonly value: string | undefined;
}

/** The files of a Terraform folder that decide a path. Other callers may share a module's files. */
function decidingFiles(folder: string, path: string, locator: Locator): string[] {
  const matches = readTerraformFolder(folder, locator).locateAll(path);
  const files = [...new Set(matches.map(({ file }) => file))];
  const foreign = files.find((file) => resolve(dirname(file)) !== resolve(folder));
  if (foreign === undefined) return files;
  throw new CommandError(
    `${path} lies in ${foreign}, which every caller of that module shares; to change it there, name that file`,
  );
}

/** The real paths of what was named. A glob names the folder before its first wildcard. */
function namedPlaces(patterns: readonly string[]): string[] {
  return patterns
    .map((one) => (isGlob(one) ? one.replace(/[^/]*[*?[{].*/s, '') || '.' : one))
    .filter((one) => existsSync(one))
    .map((one) => realpathSync(one));
}

/** Changes a path wherever it exists. Every file is checked first, and one failure writes none. */
export async function editFiles(
  patterns: readonly string[],
  { path, value }: Change,
  locator: Locator,
  flags: EditFlags,
): Promise<ExitStatus> {
  parsePath(path);
  if (flags.write && patterns.includes(STDIN)) {
    throw new CommandError('standard input cannot be written together with files');
  }
  const folder = terraformFolderOf(patterns);
  const files = folder === undefined ? patterns : decidingFiles(folder, path, locator);
  const named = new Set(namedPlaces(patterns));
  const folders = [...named].filter(isFolder);
  const batch = new FileBatch();
  const diffs: Uint8Array[] = [];
  const remarks = new Set<string>();
  /** The real paths of the files that have the path, so that two links count as one file. */
  const matched = new Set<string>();

  function prepare(file: string, source: Source): void {
    const name = displayName(file);
    printFirstError(source);
    const plan = planEdit(source, path, value, { ...flags, name, locator, existingOnly: true });
    if (!plan.matched) return;
    const target = file === STDIN ? file : realpathSync(file);
    // A link that a folder or glob brought may lead to a file that nobody meant to change.
    if (file !== STDIN && !named.has(target) && !folders.some((one) => isInside(one, target))) {
      remarks.add(`${name}: warning: this link is left alone; name it to change its target`);
      return;
    }
    if (matched.has(target)) return;
    matched.add(target);
    for (const line of plan.remarks) remarks.add(line);
    const text = applyEdits(source.text, plan.edits);
    if (text === source.text) return;
    if (flags.write) batch.add(file, source, text);
    // As bytes, a diff does not keep the text of its file alive.
    diffs.push(Buffer.from(diffOf(name, source, plan.edits, flags)));
  }

  try {
    const sweep = { locator, format: flags.format, doing: 'Checking' };
    const failures = await eachFile(files, sweep, prepare);
    if (failures > 0) {
      throw new CommandError(`nothing was changed, because of ${counted(failures, 'failure')}`);
    }
    batch.commit();
  } finally {
    batch.discard();
  }
  for (const line of remarks) remark(line);
  diffs.every(writeOut);
  if (matched.size === 0) remark(`pathspan: no file has ${path}`);
  else if (diffs.length === 0) remark('pathspan: nothing to change');
  return matched.size === 0 ? FOUND_FAULT : DONE;
}
