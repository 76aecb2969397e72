import { existsSync, readdirSync, statSync } from 'node:fs';
import type { Dirent } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { Locator } from '@pathspan/core';
import type { Warning } from '@pathspan/report';
import { globSync } from 'tinyglobby';
import { readError } from './file-error.js';
import { isIgnored, rulesAbove, rulesIn } from './gitignore.js';
import type { IgnoreRules } from './gitignore.js';
import { reportedName } from './paths.js';
import { isFolder } from './read-file.js';

export interface ListOptions {
  /** A folder brings the files whose names one of its adapters claims. */
  readonly locator: Locator;
  /** Narrows a folder down to the files of this format. */
  readonly format?: string | undefined;
  /** Absolute paths that no folder or glob should bring. */
  readonly except?: ReadonlySet<string> | undefined;
  /** With `false`, a folder also brings what `.gitignore` files name. */
  readonly gitignore?: boolean | undefined;
}

export interface Listing {
  /** Each file once, named from the working folder if it is inside it, with forward slashes. */
  readonly files: string[];
  /** The folders that cannot be read, and the patterns that stand for no file. */
  readonly failures: Warning[];
}

/** These hold other people's files. They are entered only where a pattern names them. */
const FOREIGN = ['.git', 'node_modules', '.terraform'];

/** A name with wildcards is a glob only if no file has that very name. */
export function isGlob(pattern: string): boolean {
  return /[*?[{]/.test(pattern) && !existsSync(pattern);
}

/** A link to a folder is not followed, because it could lead in a circle. */
function isFile(entry: Dirent, path: string): boolean {
  return entry.isSymbolicLink() ? existsSync(path) && statSync(path).isFile() : entry.isFile();
}

function filesBelow(folder: string, outer: IgnoreRules | undefined, failures: Warning[]): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    failures.push({ file: folder, message: readError(folder, error).message });
    return [];
  }
  const hasOwnRules = entries.some(({ name }) => name === '.gitignore');
  const rules = outer && hasOwnRules ? rulesIn(folder, outer) : outer;
  const prefix = folder === '.' ? '' : folder.replace(/\/?$/, '/');
  return entries.flatMap((entry) => {
    const path = prefix + entry.name;
    if (rules && isIgnored(rules, path, entry.isDirectory())) return [];
    if (!entry.isDirectory()) return isFile(entry, path) ? [path] : [];
    return FOREIGN.includes(entry.name) ? [] : filesBelow(path, rules, failures);
  });
}

function matchesOf(glob: string): string[] {
  const ignore = FOREIGN.filter((name) => !glob.includes(name)).map((name) => `**/${name}/**`);
  const absolute = isAbsolute(glob);
  return globSync(glob, { dot: true, ignore, expandDirectories: false, absolute }).map(
    reportedName,
  );
}

/** The files that paths, folders and globs stand for. A plain path is listed whether or not it exists. */
export function listFiles(patterns: readonly string[], options: ListOptions): Listing {
  const { locator, format, except, gitignore = true } = options;
  const failures: Warning[] = [];
  const only = format === undefined ? undefined : locator.adapterFor({ format });
  const isClaimed = (filename: string): boolean => {
    const adapter = locator.adapterFor({ filename });
    return adapter !== undefined && (only ?? adapter) === adapter;
  };
  const orFail = (pattern: string, found: string[], cause: string): string[] => {
    const files = found.filter((file) => !except?.has(resolve(file))).sort();
    if (files.length === 0) failures.push({ file: pattern, message: `${pattern}: ${cause}` });
    return files;
  };
  const expand = (pattern: string): string[] => {
    if (isFolder(pattern)) {
      const rules = gitignore ? rulesAbove(pattern) : undefined;
      const claimed = filesBelow(reportedName(pattern), rules, failures).filter(isClaimed);
      return orFail(pattern, claimed, 'the folder has no file of a known format');
    }
    if (!isGlob(pattern)) return [reportedName(pattern)];
    // `k8s/**` means the files that can be read, but `*.conf` means its matches, whatever they are.
    const all = matchesOf(pattern);
    const claimed = pattern.endsWith('*') ? all.filter(isClaimed) : [];
    return orFail(pattern, claimed.length > 0 ? claimed : all, 'no file matches');
  };
  return { files: [...new Set(patterns.flatMap(expand))], failures };
}
