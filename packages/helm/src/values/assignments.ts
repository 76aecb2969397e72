import type { PathKey } from '@pathspan/core';

/** A name, then `=`, then a list in braces or a value. A backslash makes the next character plain. */
const ASSIGNMENT = /((?:\\.|[^\\=,])+)=(\{(?:\\.|[^\\}])*\}|(?:\\.|[^\\,])*)/gs;
const STEP = /\[(\d+)\]|((?:\\.|[^\\.[])+)/gs;

export interface Assignment {
  readonly path: readonly PathKey[];
  /** As it is written. */
  readonly value: string;
}

/** Reads one argument of helm's `--set`, such as `image.tag=2,hosts[0].name=a`. */
export function assignmentsIn(argument: string): Assignment[] {
  return [...argument.matchAll(ASSIGNMENT)].map(([, name, value]) => ({
    path: [...name!.matchAll(STEP)].map(([, index, key]) =>
      key === undefined ? Number(index) : key.replace(/\\(.)/gs, '$1'),
    ),
    value: value!,
  }));
}
