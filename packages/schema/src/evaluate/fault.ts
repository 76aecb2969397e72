import type { PathKey, Value } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';

/** What a value could have been. Any one of these would do. */
export interface Choices {
  readonly types?: readonly string[];
  readonly values?: readonly Value[];
  /** Conditions on a string, such as `match format "uri"`. */
  readonly forms?: readonly string[];
}

interface Place {
  readonly keyword: string;
  /** From the value that was checked to the one at fault. */
  readonly path: readonly PathKey[];
  /** The fault is in the last key of `path`, not in its value. */
  readonly isOfKey?: boolean;
  /** Words that follow the message, such as `when property 'a' is present`. */
  readonly condition?: string;
}

/** The facts stay apart from the wording, so that the faults of several branches can be joined. */
export type Complaint =
  | { readonly text: string }
  | { readonly choices: Choices; readonly found: Value }
  /** All keys of one of the groups are needed. `strays` are present, and may be typos of them. */
  | { readonly missing: readonly (readonly string[])[]; readonly strays: readonly string[] }
  /** A key that is not allowed. `unused` are the keys that the schema offers and the value lacks. */
  | { readonly unused: readonly string[]; readonly patterns: readonly string[] };

export type Fault = Place & Complaint;
export type Faults = readonly Fault[];

export const NONE: Faults = [];

/** Stands for any faults where only the verdict is asked for. */
export const SOME: Faults = [{ keyword: 'schema', path: [], text: 'is not valid' }];

export function fault(keyword: string, complaint: Complaint | string): Faults {
  const facts = typeof complaint === 'string' ? { text: complaint } : complaint;
  return [{ keyword, path: [], ...facts }];
}

/** Appends `faults` to `list`, which is made on first need. With `key`, they are those of that member. */
export function collect(list: Fault[] | undefined, faults: Faults, key?: PathKey): Fault[] {
  const all = list ?? [];
  for (const one of faults) {
    checkMemory();
    all.push(key === undefined ? one : { ...one, path: [key, ...one.path] });
  }
  return all;
}
