import { existsSync } from 'node:fs';
import type { Locator } from '@pathspan/core';
import { isGlob } from '@pathspan/node';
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

function targetsOf(args: readonly string[], count: number, locator: Locator): Targets {
  const [first = STDIN, ...others] = args.slice(0, count);
  // The shell's `k8s/*` also brings folders, and files that no adapter reads.
  const further = others.filter((file) => isFolder(file) || isClaimed(file, locator));
  const isMany = count > 1 || isFolder(first) || isGlob(first);
  return { patterns: [first, ...further], isMany, rest: args.slice(count) };
}

/** How many arguments at the start exist on disk. The first always counts, and the last never does. */
function countExisting(args: readonly string[]): number {
  let count = 1;
  while (count < args.length - 1 && existsSync(args[count]!)) count++;
  return count;
}

/** Splits `FILE... PATH...`. The files end at the last one whose name an adapter claims. */
export function filesThenPaths(args: readonly string[], locator: Locator): Targets {
  const isFile = (arg: string): boolean => isClaimed(arg, locator) && !isFolder(arg);
  const last = args.slice(0, countExisting(args)).findLastIndex(isFile);
  return targetsOf(args, Math.max(last + 1, 1), locator);
}

/** Splits `FILE...` from the `following` arguments that end the command line. */
export function filesThen(following: number, args: readonly string[], locator: Locator): Targets {
  const count = Math.max(args.length - following, 1);
  const stray = args.slice(1, count).find((arg) => !existsSync(arg));
  if (stray !== undefined) {
    throw new CommandError(
      `too many arguments, or ${stray} is no file; put a path or value with blanks in quotes`,
    );
  }
  if (count > 1 && !args.slice(1, count).some((arg) => isClaimed(arg, locator))) {
    throw new CommandError(`too many arguments, or the format of ${args[1]} is not known`);
  }
  return targetsOf(args, count, locator);
}
