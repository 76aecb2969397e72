import { applyEdits } from '@pathspan/core';
import type { Node, PathKey, Source, Value } from '@pathspan/core';

export interface Member {
  path: PathKey[];
  node: Node;
  /** Where its text starts: at its key, or at the end of the item before it. */
  from: number;
}

/** Every node of a document that a path names, the root first. */
export function membersOf(root: Node) {
  const members: Member[] = [{ path: [], node: root, from: 0 }];
  for (const { path, node, from } of members) {
    if (node.kind === 'sequence') {
      node.items.forEach((item, index) => {
        members.push({
          path: [...path, index],
          node: item,
          from: node.items[index - 1]?.end ?? from,
        });
      });
    } else if (node.kind === 'mapping') {
      for (const entry of new Map(node.entries.map((it) => [it.key, it])).values()) {
        if (!entry.merge)
          members.push({ path: [...path, entry.key], node: entry.value, from: entry.keyStart });
      }
    }
  }
  return members;
}

/** Replaces, extends or deletes a member of the first document, as `action` (0 to 2) says. */
export function editMember(source: Source, { path, node }: Member, action: number, value: Value) {
  const options = { document: 0 };
  const deletes = action === 2 && path.length > 0;
  const extension = node.kind === 'sequence' ? [node.items.length] : ['added'];
  const target = action === 1 && node.kind !== 'scalar' ? [...path, ...extension] : path;
  const edits = deletes ? source.delete(target, options) : source.set(target, value, options);
  return { text: applyEdits(source.text, edits), target, deletes };
}
