import { checkMemoryForMember } from '../memory/growth.js';
import type { PathKey } from '../path/steps.js';
import type { Cursor } from '../resolve/cursor.js';
import type { Entry, MappingNode, Node } from '../tree/nodes.js';
import type { Value } from '../values/value.js';

interface Placed {
  readonly cursor: Cursor;
  /** The collection that was set, if this is one of the changes that setting it comes to. */
  readonly partOf?: Node;
  /** See `Target.namedEverywhere`. */
  readonly namedEverywhere?: Node | undefined;
}

interface Writing extends Placed {
  readonly value: Value;
  /** The path did not exist, and `value` holds its missing parents. */
  readonly addsPath?: boolean;
  /** See `SetRequest.unquoted`. */
  readonly unquoted?: boolean;
}

/** Gives the node at the cursor a new value. */
export interface Replacement extends Writing {
  readonly kind: 'replace';
}

/** Adds a member to the collection at the cursor. In a list it goes before the item at `key`. */
export interface Insertion extends Writing {
  readonly kind: 'insert';
  readonly key: PathKey;
}

export interface Removal extends Placed {
  readonly kind: 'remove';
}

export type Setting = Replacement | Insertion;

/** One thing to do to the tree. An editor turns it into edits of the text. */
export type Change = Setting | Removal;

const grouped = new WeakMap<MappingNode, ReadonlyMap<string, readonly Entry[]>>();

function groupEntries(entries: readonly Entry[]): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) addTo(groups, entry.key, entry);
  return groups;
}

/** All the entries of a mapping that have this key: duplicates, or the branches of a template. */
export function occurrencesOf(mapping: MappingNode, key: string): readonly Entry[] {
  const groups = grouped.get(mapping) ?? groupEntries(mapping.entries);
  grouped.set(mapping, groups);
  return groups.get(key) ?? [];
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  checkMemoryForMember(group ? 0 : groups.size);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
