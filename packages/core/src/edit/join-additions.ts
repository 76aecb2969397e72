import { editError } from '../error.js';
import type { PathKey } from '../path/steps.js';
import type { Node } from '../tree/nodes.js';
import { isValueObject, setKey, type Value } from '../values/value.js';
import type { Setting } from './change.js';
import { spell, type Spelled } from './draft.js';
import type { Editor } from './editor.js';
import { sameValue } from './same-value.js';

/** Adds what `added` has to `target`, changing it. Refuses values that contradict each other. */
function absorb(target: Value, added: Value): void {
  const isObject = isValueObject(target) && isValueObject(added);
  const isOneItem = [target, added].every((it) => Array.isArray(it) && it.length === 1);
  if (!isObject && !isOneItem) {
    if (sameValue(target, added)) return;
    throw editError('another edit gives this entry a different value');
  }
  const members = target as Record<string, Value>;
  for (const [key, member] of Object.entries(added as Record<string, Value>)) {
    if (Object.hasOwn(members, key)) absorb(members[key]!, member);
    else setKey(members, key, member);
  }
}

function copy(value: Value): Value {
  if (Array.isArray(value)) return value.map(copy);
  if (!isValueObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copy(member)]));
}

/** One value that holds all of these. */
export function joinValues(values: readonly Value[]): Value {
  const joined = copy(values[0]!);
  for (const value of values.slice(1)) absorb(joined, copy(value));
  return joined;
}

/** Makes one change of those that add the same missing parent, as `a.x` and `a.y` both add `a`. */
export function joinAdditions(editor: Editor, all: readonly Spelled[]): Spelled[] {
  const byPlace = new Map<Node, Map<PathKey | undefined, Spelled[]>>();
  const groups: Spelled[][] = [];
  for (const spelled of all) {
    const { change } = spelled;
    if (change.kind === 'remove' || !change.addsPath) {
      groups.push([spelled]);
      continue;
    }
    const key = change.kind === 'insert' ? change.key : undefined;
    const byKey = byPlace.get(change.cursor.node) ?? new Map<PathKey | undefined, Spelled[]>();
    byPlace.set(change.cursor.node, byKey);
    if (!byKey.has(key)) groups.push(byKey.set(key, []).get(key)!);
    byKey.get(key)!.push(spelled);
  }
  return groups.map((group) => {
    if (group.length === 1) return group[0]!;
    const changes = group.map(({ change }) => change as Setting);
    return spell(editor, { ...changes[0]!, value: joinValues(changes.map(({ value }) => value)) });
  });
}
