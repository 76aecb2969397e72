import { existsSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { CommandError } from '../failure.js';
import { isFolder } from '../io/read-input.js';

/** The path with all links followed; `undefined` if there is nothing there. */
function real(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** A path relative to a folder, with forward slashes, if it is inside that folder. */
function below(folder: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const steps = relative(folder, path);
  const leaves = steps === '..' || steps.startsWith(`..${sep}`) || isAbsolute(steps);
  return leaves ? undefined : steps.replaceAll(sep, '/') || '.';
}

/** The folder that a report's findings may not lead out of, and that their files are named from. */
export class Root {
  private readonly folder: string;
  private readonly realFolder: string;
  /** A file that the user named, which may be anywhere. */
  private readonly trusted: string | undefined;
  /** The absolute path of each name that was given out. */
  private readonly paths = new Map<string, string>();

  constructor(folder: string, trusted: string | undefined) {
    this.folder = resolve(folder);
    if (!isFolder(this.folder)) throw new CommandError(`--root ${folder} is no folder`);
    this.realFolder = real(this.folder)!;
    this.trusted = trusted === undefined ? undefined : real(trusted);
  }

  /** Whether something is there that may be read, wherever its links lead. */
  holds(path: string): boolean {
    const target = real(path);
    if (target === undefined) return false;
    return target === this.trusted || below(this.realFolder, target) !== undefined;
  }

  exists(file: string): boolean {
    return this.readings(file).some((path) => this.holds(path));
  }

  /** The name for a file of a report: relative to the root, or as given if it is outside. */
  name(file: string, { followLinks }: { followLinks: boolean }): string {
    const readings = this.readings(file);
    const path =
      readings.find((one) => this.holds(one)) ??
      readings.find((one) => existsSync(one)) ??
      readings.find((one) => below(this.folder, one) !== undefined) ??
      readings[0]!;
    const name =
      (followLinks ? below(this.realFolder, real(path)) : undefined) ??
      below(this.folder, path) ??
      below(this.realFolder, real(path)) ??
      (below(this.folder, resolve(this.folder, file)) === undefined ? file : path);
    this.paths.set(name, path);
    return name;
  }

  /** Where a name from `name` is on disk. */
  pathOf(name: string): string {
    return this.paths.get(name)!;
  }

  /** Throws, with the cause, unless a name is that of a regular file that may be read. */
  check(name: string): string {
    const path = this.pathOf(name);
    const isOutside = existsSync(path) ? !this.holds(path) : below(this.folder, path) === undefined;
    if (isOutside) throw new CommandError('it is outside the root folder (see --root)');
    const stats = statSync(path);
    // A pipe or a device could keep the run waiting for ever.
    if (stats.isFile()) return path;
    throw new CommandError(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  }

  /** A tool may have run in the working folder or in the root, and on Windows. */
  private readings(file: string): string[] {
    const spellings = [file, file.replaceAll('\\', '/')];
    return [...new Set(spellings.flatMap((one) => [resolve(one), resolve(this.folder, one)]))];
  }
}
