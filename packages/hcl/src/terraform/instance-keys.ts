import { findEntry } from '@pathspan/core';
import type { MappingNode, Node, PathKey, Step } from '@pathspan/core';

export function child(node: Node | undefined, key: string): Node | undefined {
  return node?.kind === 'mapping' ? findEntry(node, key)?.value : undefined;
}

/**
 * Whether `steps[index]` picks an instance of `block`, whose type and labels are `header`. A block
 * without `count` and `for_each` has no instances, but a plan may be older than the file: so the
 * step still counts where the path is plainly an address. A last step could as well be a missing
 * attribute, and counts only as Terraform would print it for this block.
 */
export function isInstanceKey(
  block: MappingNode,
  header: readonly PathKey[],
  steps: readonly Step[],
  index: number,
): boolean {
  const step = steps[index];
  if (!step) return false;
  const goesOn = index + 1 < steps.length;
  const hasForEach = findEntry(block, 'for_each') !== undefined;
  if (hasForEach && (step.kind === 'quoted' || (step.kind === 'name' && goesOn))) return true;
  if (step.index >= 0 && (hasForEach || findEntry(block, 'count'))) return true;
  if (!goesOn) return false;
  if (step.kind !== 'index' && (step.kind !== 'quoted' || isKeyOf(block, step.text))) return false;
  return header[0] !== 'resource' || steps[steps[0]!.text === 'input' ? 1 : 0]?.text === header[1];
}

function isKeyOf(block: MappingNode, key: string): boolean {
  return (child(block, key) ?? child(child(block, 'dynamic'), key)) !== undefined;
}
