import { checkMemory } from '../memory/check-memory.js';
import type { Node } from './nodes.js';

/** A node and all that is written inside it, parents first. Aliases are not followed. */
export function* writtenNodes(root: Node): Generator<Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    checkMemory();
    yield node;
    if (node.kind === 'mapping') {
      for (let i = node.entries.length - 1; i >= 0; i--) pending.push(node.entries[i]!.value);
    } else if (node.kind === 'sequence') {
      for (let i = node.items.length - 1; i >= 0; i--) pending.push(node.items[i]!);
    }
  }
}

/** What an alias stands for; any other node as it is. */
export function dealias(node: Node): Node {
  return node.kind === 'alias' ? (node.target ?? node) : node;
}
