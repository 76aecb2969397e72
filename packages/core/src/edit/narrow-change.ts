import type { Cursor } from '../resolve/cursor.js';
import { membersOf } from '../tree/lookup.js';
import type { MappingNode, Node, SequenceNode } from '../tree/nodes.js';
import { earlierBranches } from '../tree/template-logic.js';
import { ValueBuilder } from '../values/to-value.js';
import { isValueObject, type Value, type ValueObject } from '../values/value.js';
import { orderedEntries } from '../values/write-json.js';
import { alignItems } from './align-items.js';
import type { Change, Replacement } from './change.js';
import type { Editor } from './editor.js';
import { removalsAt } from './find-changes.js';
import { sameValue } from './same-value.js';

function isEmptyObject(value: Value): boolean {
  return isValueObject(value) && Object.keys(value).length === 0;
}

/** Whether a member only groups blocks by their labels, so that it cannot be written without any. */
function holdsLabels(node: Node): boolean {
  const inner = node.kind === 'mapping' ? node.entries[0]?.value : undefined;
  if (!inner) return false;
  return inner.kind === 'sequence' ? inner.blocks === true : holdsLabels(inner);
}

/** Finds the members in which a collection differs from the value that it is to get. */
class Narrower {
  private readonly editor: Editor;

  constructor(editor: Editor) {
    this.editor = editor;
  }

  /** `undefined` if the node and the value have too little in common to keep any of its text. */
  inside(cursor: Cursor, old: Value, value: Value): Change[] | undefined {
    const { node } = cursor;
    const wrapper = node.tag?.wraps ? node.tag.key : undefined;
    if (wrapper !== undefined) {
      if (!isValueObject(value) || Object.keys(value).join() !== wrapper) return undefined;
      [old, value] = [(old as ValueObject)[wrapper]!, value[wrapper]!];
    }
    if (node.kind === 'mapping' && isValueObject(value)) {
      return this.inMapping(cursor, node, old as ValueObject, value);
    }
    if (node.kind !== 'sequence') return undefined;
    // An object stands for a list of one block.
    const items = node.blocks && isValueObject(value) ? [value] : value;
    return Array.isArray(items) ? this.inList(cursor, node, old as Value[], items) : undefined;
  }

  private readBack(value: Value): Value {
    return this.editor.readBack ? this.editor.readBack(value) : value;
  }

  private member(cursor: Cursor, old: Value, value: Value): Change[] {
    if (sameValue(this.readBack(value), old)) return [];
    return this.inside(cursor, old, value) ?? [{ kind: 'replace', cursor, value }];
  }

  private inMapping(
    cursor: Cursor,
    node: MappingNode,
    old: ValueObject,
    value: ValueObject,
  ): Change[] | undefined {
    const members = membersOf(node);
    if (!members.some(({ entry }) => Object.hasOwn(value, entry.key))) return undefined;
    // A merged key can only go with the merge itself. The other merged keys are then written out.
    const unmerges = members.some(({ entry, route }) => route && !Object.hasOwn(value, entry.key));
    const changes: Change[][] = node.entries
      .filter(({ merge }) => unmerges && merge)
      .map((entry) => [{ kind: 'remove', cursor: cursor.member(entry) }]);
    for (const { entry, route } of members) {
      const { key } = entry;
      const given = Object.hasOwn(value, key) ? value[key] : undefined;
      const isSame = given !== undefined && sameValue(this.readBack(given), old[key]);
      if (route && unmerges ? given === undefined : isSame) continue;
      // A plain value does not say which branch of a template it means.
      if (earlierBranches(node)?.has(key)) return undefined;
      const isGone = given === undefined || (isEmptyObject(given) && holdsLabels(entry.value));
      if (isGone) changes.push(removalsAt(cursor.member(entry)));
      else if (route) changes.push([{ kind: 'insert', cursor, key, value: given }]);
      else changes.push(this.member(cursor.member(entry), old[key]!, given));
    }
    for (const [key, given] of orderedEntries(value)) {
      if (!Object.hasOwn(old, key)) changes.push([{ kind: 'insert', cursor, key, value: given }]);
    }
    return changes.flat();
  }

  private inList(
    cursor: Cursor,
    node: SequenceNode,
    old: readonly Value[],
    items: readonly Value[],
  ): Change[] | undefined {
    const pairs = alignItems(old, this.readBack([...items]) as Value[]);
    if (!pairs) return undefined;
    const changes: Change[][] = [];
    let [from, to] = [0, 0];
    for (const [nextFrom, nextTo] of [...pairs, [old.length, items.length] as const]) {
      for (; from < nextFrom; from++) changes.push(removalsAt(cursor.item(node, from)!));
      for (; to < nextTo; to++) {
        changes.push([{ kind: 'insert', cursor, key: from, value: items[to]! }]);
      }
      const item = cursor.item(node, from);
      if (item) changes.push(this.member(item, old[from++]!, items[to++]!));
    }
    return changes.flat();
  }
}

/**
 * Turns the replacement of a collection into changes of the members that differ, so that the others
 * keep their comments and spelling. The result is `undefined` where no member would be kept.
 */
export function narrowChange(editor: Editor, { cursor, value }: Replacement): Change[] | undefined {
  const { node, layer } = cursor;
  if (!editor.insertBefore || node.kind === 'scalar' || node.kind === 'alias') return undefined;
  if (typeof value !== 'object' || value === null) return undefined;
  return new Narrower(editor).inside(cursor, new ValueBuilder(layer).build(node), value);
}
