import type { Node, PathKey, Respelling, Step } from '@pathspan/core';
import { BlocksNode, BodyNode } from '../tree/blocks.js';
import { dynamicRespellings } from './dynamic-blocks.js';
import { child, isInstanceKey } from './instance-keys.js';
import { hasInstances, REFERENCE_ROOTS } from './language.js';

/** Terraform's spellings of a path: addresses, references, instance keys and dynamic blocks. */
export function respell(
  node: Node,
  steps: readonly Step[],
  index: number,
  path: readonly PathKey[],
): readonly Respelling[] {
  if (node instanceof BodyNode) {
    const dynamic = dynamicRespellings(node, steps, index);
    return path.length === 0 ? dynamic.concat(addressRespellings(node, steps, index)) : dynamic;
  }
  if (!(node instanceof BlocksNode) || !hasInstances(path)) return [];
  const { index: position } = steps[index]!;
  if (position >= 0 && position < node.items.length) return [];
  return isInstanceKey(node.items[0]!, path, steps, index)
    ? [{ steps: 1, route: [0], shared: true }]
    : [];
}

function addressRespellings(root: BodyNode, steps: readonly Step[], index: number): Respelling[] {
  const { text: first } = steps[index]!;
  const type = REFERENCE_ROOTS.get(first);
  if (type === undefined) {
    return child(child(root, 'resource'), first) ? [{ steps: 0, route: ['resource'] }] : [];
  }
  const blocks = child(root, type);
  // `local.*` means the values, not the blocks that hold them.
  if (blocks instanceof BlocksNode && steps[index + 1]?.kind === 'any') {
    return blocks.items.map((_, position) => ({ steps: 1, route: [type, position] }));
  }
  return [{ steps: 1, route: [type] }];
}
