import { realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';

/** The path with all links followed; `undefined` if there is nothing there. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** A path relative to a folder, with forward slashes; `undefined` if it is not inside that folder. */
export function below(folder: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const steps = relative(folder, path);
  const leaves = steps === '..' || steps.startsWith(`..${sep}`) || isAbsolute(steps);
  return leaves ? undefined : steps.replaceAll(sep, '/') || '.';
}

/** It judges by names alone, and counts a folder as inside itself. */
export function isInside(folder: string, path: string | undefined): boolean {
  return below(folder, path) !== undefined;
}

/** What results call a file: its path from the working folder if it is inside, else as given. */
export function reportedName(file: string): string {
  return below('.', file) ?? file.replaceAll(sep, '/');
}
