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

/**
 * Whether `steps[index]` picks an instance of `block` even where it could be read literally: as the
 * block's own index, or as the name of an attribute.
 */
export function isSurelyInstanceKey(block: Node, steps: readonly Step[], index: number): boolean {
  const step = steps[index]!;
  const forEach = child(block, 'for_each');
  // In an array or a pointer, such as a `Location`'s path, `resource` starts hcl2json's spelling.
  const isOwnIndex =
    step.index === 0 &&
    step.kind !== 'quoted' &&
    step.glue !== '[' &&
    steps[index - 3]?.text === 'resource';
  if (isOwnIndex) return false;
  if (step.index >= 0 || step.kind === 'index')
    return (forEach ?? child(block, 'count')) !== undefined;
  if (step.kind !== 'quoted' || !forEach) return false;
  // `["tags"].Name` is an attribute if nothing else fits, and either the path quotes every step or
  // `for_each` spells out keys of which this is none.
  const next = steps[index + 1];
  if (!next || block.kind !== 'mapping' || isKeyOf(block, next.text) || !isKeyOf(block, step.text))
    return true;
  return steps[index - 1]?.kind !== 'quoted' && literalKeys(forEach)?.includes(step.text) !== false;
}

function literalKeys(forEach: Node): string[] | undefined {
  const isSet =
    forEach.kind === 'scalar' &&
    typeof forEach.value === 'string' &&
    /^\$\{toset\(\s*\[/.test(forEach.value);
  const node = isSet ? forEach.inner : forEach;
  let keys: unknown[] = [undefined];
  if (node?.kind === 'mapping') keys = node.entries.map(({ key }) => key);
  else if (node?.kind === 'sequence')
    keys = node.items.map((item) => (item.kind === 'scalar' ? item.value : undefined));
  return keys.every((key): key is string => typeof key === 'string' && !key.includes('${'))
    ? keys
    : undefined;
}

/** Whether steps that have come to `path` give the top-level block's own index, as hcl2json does. */
export function hasOwnIndex(steps: readonly Step[], path: readonly PathKey[]): boolean {
  const start = steps[0]?.text === 'input' && path[0] !== 'input' ? 1 : 0;
  const length = path.findIndex((key) => typeof key === 'number');
  const [first, own] = [steps[start], steps[start + length]];
  if (length < 0) return true;
  return (
    first?.text === path[0] &&
    own !== undefined &&
    own.kind !== 'quoted' &&
    (own.index === path[length] || own.kind === 'any')
  );
}
