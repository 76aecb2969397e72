import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Locator } from '@pathspan/core';
import { isGlob, isTerraformFolder } from '@pathspan/node';
import { CommandError } from '../failure.js';
import { isFolder, STDIN } from '../io/read-input.js';

/** What a command was asked to work on. */
export interface Targets {
  /** Files, folders and globs. There is at least one. */
  readonly patterns: readonly string[];
  /** The command works as grep does, even if the patterns turn out to stand for a single file. */
  readonly isMany: boolean;
  /** The arguments after the files: the paths, or the path and the value. */
  readonly rest: readonly string[];
}

function isClaimed(file: string, locator: Locator): boolean {
  return locator.adapterFor({ filename: file }) !== undefined;
}

function isPlainFile(arg: string): boolean {
  return existsSync(arg) && !isFolder(arg);
}

function targetsOf(args: readonly string[], count: number, locator: Locator): Targets {
  const [first = STDIN] = args;
  const rest = args.slice(count);
  if (count === 1) return { patterns: [first], isMany: isFolder(first) || isGlob(first), rest };
  // The shell's `k8s/*` also brings files that no adapter reads.
  const named = args.slice(0, count);
  const known = named.filter((arg) => !isPlainFile(arg) || isClaimed(arg, locator));
  return { patterns: known.length > 0 ? known : named, isMany: true, rest };
}

/** A glob for files, such as `k8s/*.yaml`. Without its folder it could be a path with wildcards. */
function isFileGlob(arg: string, locator: Locator): boolean {
  return /^[^/[]+\/.*\*/.test(arg) && isGlob(arg) && isClaimed(arg, locator);
}

/** How many arguments at the start stand for something on disk. The last never does. */
function countExisting(args: readonly string[], locator: Locator): number {
  const isOnDisk = (arg: string): boolean => existsSync(arg) || isFileGlob(arg, locator);
  let count = 1;
  while (count < args.length - 1 && isOnDisk(args[count]!)) count++;
  return count;
}

/**
 * Whether an argument after the first, which is on disk, is meant as a file or folder. A path such as
 * `spec` may be a folder's name by chance, so a folder counts only after another folder, or beside
 * the first argument, where the shell's `k8s/*` puts it.
 */
function isTarget(arg: string, first: string, locator: Locator): boolean {
  const isSibling = /[^\\/][\\/]+[^\\/]/.test(arg) && dirname(arg) === dirname(first);
  if (!isFolder(arg)) return isSibling || isClaimed(arg, locator);
  return isSibling || arg.endsWith('/') || (isFolder(first) && !isTerraformFolder(first));
}

/** Splits `FILE... PATH...`. The files end at the last argument that is plainly meant as one. */
export function filesThenPaths(args: readonly string[], locator: Locator): Targets {
  const last = args
    .slice(0, countExisting(args, locator))
    .findLastIndex((arg, at) => at === 0 || isTarget(arg, args[0]!, locator));
  return targetsOf(args, last + 1, locator);
}

/** Splits `FILE...` from the `following` arguments that end the command line. */
export function filesThen(following: number, args: readonly string[], locator: Locator): Targets {
  const count = Math.max(args.length - following, 1);
  const further = args.slice(1, count);
  const stray = further.find((arg) => !existsSync(arg) && !isFileGlob(arg, locator));
  if (stray !== undefined) {
    throw new CommandError(
      `too many arguments, or ${stray} is no file; put a path or value with blanks in quotes`,
    );
  }
  if (count > 1 && !further.some((arg) => isTarget(arg, args[0]!, locator))) {
    const [arg] = further;
    const cause = isFolder(arg!)
      ? `write ${arg}/ to mean that folder`
      : `the format of ${arg} is not known`;
    throw new CommandError(`too many arguments, or ${cause}`);
  }
  return targetsOf(args, count, locator);
}
