import type { Problem } from '../adapter/format-adapter.js';
import type { Node } from './nodes.js';
import { writtenNodes } from './walk.js';

/** The warning for a key that its mapping has had before. */
export function duplicateKey(key: string, start: number, end: number): Problem {
  const message = `duplicate key ${JSON.stringify(key)}: the last one counts`;
  return { severity: 'warning', code: 'duplicate-key', message, start, end };
}

/** Warnings for all repeated keys below a node. It builds every node that is built on demand. */
export function duplicateKeys(root: Node): Problem[] {
  const problems: Problem[] = [];
  for (const node of writtenNodes(root)) {
    if (node.kind !== 'mapping' || node.entries.length < 2) continue;
    const seen = new Set<string>();
    for (const { key, keyStart, keyEnd, merge } of node.entries) {
      if (merge) continue;
      if (seen.has(key)) problems.push(duplicateKey(key, keyStart, keyEnd));
      seen.add(key);
    }
  }
  return problems;
}
