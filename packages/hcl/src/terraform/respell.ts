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
  return isInstanceKey(node.items[0]!, path, steps, index) ? [{ steps: 1, route: [0] }] : [];
}

function addressRespellings(root: BodyNode, steps: readonly Step[], index: number): Respelling[] {
  const { text: first } = steps[index]!;
  const type = REFERENCE_ROOTS.get(first);
  if (type !== undefined) return [{ steps: 1, route: [type] }];
  const names = child(child(root, 'resource'), first);
  if (!names) return [];

  const respellings: Respelling[] = [{ steps: 0, route: ['resource'] }];
  // Taken in one go, `aws_x.y["name"]` is that instance even if the block has an attribute `name`.
  const name = steps[index + 1]?.text ?? '';
  const key = steps[index + 2];
  const blocks = key?.kind === 'quoted' ? child(names, name) : undefined;
  const block = blocks instanceof BlocksNode ? blocks.items[0] : undefined;
  if (key && child(block, 'for_each') && child(block, key.text)) {
    respellings.push({ steps: 3, route: ['resource', first, name, 0] });
  }
  return respellings;
}
