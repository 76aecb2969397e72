import type { Entry, Node, ScalarNode } from '@pathspan/core';
import { dealias } from '../find/node-at.js';
import type { FileStructureNode, LineLocation } from '../types.js';

/** What the nodes of YAML and JSON differ in. */
export interface Spelling {
  key(entry: Entry): string;
  scalar(node: ScalarNode): string;
  /** `entry` is `undefined` for a list's item. */
  place(node: Node, entry: Entry | undefined): LineLocation;
}

/** The `nodes` of a YAML or JSON document. */
export function dataNodes(root: Node, spelling: Spelling): FileStructureNode[] {
  /** Aliases share the members of their target, so a small file cannot give a huge tree. */
  const built = new Map<Node, FileStructureNode[]>();

  function itemNodes(name: string, items: readonly Node[]): FileStructureNode[] {
    return items.map((item, index) => nodeOf(`${name}[${index}]`, item, undefined));
  }

  function entryNodes(entry: Entry): FileStructureNode | FileStructureNode[] {
    const value = dealias(entry.value);
    const key = spelling.key(entry);
    const hasItems = value.kind === 'sequence' && value.items.length > 0;
    return hasItems ? itemNodes(key, value.items) : nodeOf(key, entry.value, entry);
  }

  function membersOf(node: Node): FileStructureNode[] {
    let members = built.get(node);
    if (members) return members;
    // An alias inside its own anchor finds this, which keeps the tree free of cycles.
    built.set(node, (members = []));
    if (node.kind === 'mapping') members = node.entries.flatMap(entryNodes);
    if (node.kind === 'sequence') members = itemNodes('', node.items);
    built.set(node, members);
    return members;
  }

  function nodeOf(key: string, written: Node, entry: Entry | undefined): FileStructureNode {
    const node = dealias(written);
    const values = node.kind === 'scalar' ? spelling.scalar(node) : membersOf(node);
    return { key, lineLocation: spelling.place(written, entry), values };
  }

  return membersOf(root);
}
