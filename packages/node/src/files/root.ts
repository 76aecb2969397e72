import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { PathspanError } from '@pathspan/core';
import { below, isInside, realPath } from './paths.js';
import { isFolder } from './read-file.js';

/** The folder that findings may not lead out of, and that their files are named from. */
export class Root {
  private readonly folder: string;
  private readonly realFolder: string;
  /** The real path of a file or folder that the user named, which may be anywhere. */
  private readonly trusted: string | undefined;
  /** The absolute path of each name that was given out. */
  private readonly paths = new Map<string, string>();

  constructor(folder: string, trusted: string | undefined) {
    if (!isFolder(folder)) {
      throw new PathspanError('INVALID_ARGUMENT', `the root ${folder} is no folder`);
    }
    this.folder = resolve(folder);
    this.realFolder = realPath(this.folder)!;
    this.trusted = trusted === undefined ? undefined : realPath(trusted);
  }

  /** Whether something is there that may be read, wherever its links lead. */
  holds(path: string): boolean {
    const target = realPath(path);
    if (isInside(this.realFolder, target)) return true;
    return this.trusted !== undefined && isInside(this.trusted, target);
  }

  exists(file: string): boolean {
    return this.readings(file).some((path) => this.holds(path));
  }

  /** The name for a finding's file: relative to the root, or as given if it is outside. */
  name(file: string, { followLinks }: { followLinks: boolean }): string {
    const readings = this.readings(file);
    const path =
      readings.find((one) => this.holds(one)) ??
      readings.find((one) => existsSync(one)) ??
      readings.find((one) => isInside(this.folder, one)) ??
      readings[0]!;
    const name =
      (followLinks ? below(this.realFolder, realPath(path)) : undefined) ??
      below(this.folder, path) ??
      below(this.realFolder, realPath(path)) ??
      (isInside(this.folder, resolve(this.folder, file)) ? path : file);
    this.paths.set(name, path);
    return name;
  }

  /** Where a name is on disk. */
  pathOf(name: string): string {
    return this.paths.get(name) ?? resolve(this.folder, name);
  }

  /** Whether a name leads out of the root, by its steps or through a link. */
  leaves(name: string): boolean {
    const path = this.pathOf(name);
    return existsSync(path) ? !this.holds(path) : !isInside(this.folder, path);
  }

  /** Why a finding may not change this file, if it may not. `spelling` is the finding's own. */
  refusal(name: string, spelling: string): string | undefined {
    const path = this.pathOf(name);
    if ([path, realPath(path)].some((one) => /(^|[\\/])\.terraform[\\/]/.test(one ?? ''))) {
      return 'it is a copy under .terraform, which terraform init replaces; change its source';
    }
    const meant = new Set(this.readings(spelling).flatMap((one) => realPath(one) ?? []));
    if (meant.size < 2) return undefined;
    const names = [...meant].map((file) => below(this.realFolder, file) ?? file);
    return `${spelling} could be ${names.join(' or ')}; run in the root folder, or give an absolute path`;
  }

  /** Throws, with the cause, unless a name is that of a regular file. */
  regularFile(name: string): string {
    const path = this.pathOf(name);
    const stats = statSync(path);
    // A pipe or a device could keep the run waiting for ever.
    if (stats.isFile()) return path;
    throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  }

  /** A tool may have run in the working folder or in the root, and on Windows. */
  private readings(file: string): string[] {
    const spellings = [file, file.replaceAll('\\', '/')];
    return [...new Set(spellings.flatMap((one) => [resolve(one), resolve(this.folder, one)]))];
  }
}
