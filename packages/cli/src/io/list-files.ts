import { existsSync, readdirSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Locator } from '@pathspan/core';
import type { Warning } from '@pathspan/report';
import { globSync } from 'tinyglobby';
import { isFolder, STDIN, unreadable } from './read-input.js';

export interface ListOptions {
  /** Narrows a folder down to the files of this format. */
  readonly format?: string | undefined;
  /** Absolute paths that no folder or glob should bring: the schema's own files. */
  readonly except?: ReadonlySet<string> | undefined;
}

/** Other people's files. They are checked only where an argument names the folder. */
const FOREIGN = ['.git', 'node_modules', '.terraform'];
const GLOB = /[*?[{]/;

/** Relative to the working folder if the file is inside it, as annotations need. */
function reportedName(file: string): string {
  const name = relative('', file);
  const isOutside = name.startsWith(`..${sep}`) || isAbsolute(name);
  return (isOutside ? file : name === STDIN ? `./${name}` : name).replaceAll(sep, '/');
}

/** Follows links to files but not to folders, which could lead in a circle. */
function filesBelow(folder: string, failures: Warning[]): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory())
        return FOREIGN.includes(entry.name) ? [] : filesBelow(path, failures);
      const isFile = entry.isSymbolicLink()
        ? existsSync(path) && statSync(path).isFile()
        : entry.isFile();
      return isFile ? [path] : [];
    });
  } catch (error) {
    failures.push({ file: folder, message: unreadable(folder, error).message });
    return [];
  }
}

function matches(glob: string): string[] {
  const ignore = FOREIGN.filter((name) => !glob.includes(name)).map((name) => `**/${name}/**`);
  return globSync(glob, {
    dot: true,
    ignore,
    expandDirectories: false,
    absolute: isAbsolute(glob),
  });
}

/** The files that arguments stand for, each once, and the arguments that stand for none. */
export function listFiles(
  patterns: readonly string[],
  locator: Locator,
  { format, except }: ListOptions,
): { files: string[]; failures: Warning[] } {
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
      const claimed = filesBelow(pattern, failures).filter(isClaimed);
      return orFail(pattern, claimed, 'the folder has no file of a known format');
    }
    if (existsSync(pattern) || !GLOB.test(pattern)) return [pattern];
    // `k8s/**` means the files that can be checked; `*.conf` means its matches, whatever they are.
    const all = matches(pattern);
    const claimed = pattern.endsWith('*') ? all.filter(isClaimed) : [];
    return orFail(pattern, claimed.length > 0 ? claimed : all, 'no file matches');
  };
  const files = patterns.flatMap((pattern) =>
    pattern === STDIN ? [STDIN] : expand(pattern).map(reportedName),
  );
  return { files: [...new Set(files)], failures };
}
