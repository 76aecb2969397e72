import { findEntry } from '@pathspan/core';
import type { MappingNode, Node, PathKey } from '@pathspan/core';

export function dealias(node: Node): Node {
  return node.kind === 'alias' ? (node.target ?? node) : node;
}

/** The value of an own key, or of one that a merge brings. */
function valueOf(mapping: MappingNode, key: string): Node | undefined {
  const seen = new Set<Node>();
  const pending: Node[] = [mapping];
  for (let written = pending.pop(); written; written = pending.pop()) {
    const node = dealias(written);
    if (seen.has(node)) continue;
    seen.add(node);
    let lenders = node.kind === 'sequence' ? node.items : [];
    if (node.kind === 'mapping') {
      const own = findEntry(node, key);
      if (own) return own.value;
      lenders = node.entries.filter(({ merge }) => merge).map(({ value }) => value);
    }
    for (const lender of lenders.toReversed()) pending.push(lender);
  }
  return undefined;
}

/** The node at a location's path; `undefined` if that is inside a string or an expression. */
export function nodeAt(root: Node, path: readonly PathKey[]): Node | undefined {
  let node: Node | undefined = root;
  for (const key of path) {
    if (node.kind === 'mapping') node = findEntry(node, `${key}`)?.value ?? valueOf(node, `${key}`);
    else if (node.kind !== 'sequence') return undefined;
    else if (typeof key === 'number') node = node.items[key];
    // Any other key of a list is the long form of its tag.
    if (!node) return undefined;
    node = dealias(node);
  }
  return node;
}
