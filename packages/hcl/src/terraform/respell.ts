import type { Node, PathKey, Respelling, Step } from '@pathspan/core';
import { BlocksNode, BodyNode } from '../tree/blocks.js';
import { blockReadings, generatorsIn, isIndex } from './dynamic-blocks.js';
import { child, hasOwnIndex, isInstanceKey, isSurelyInstanceKey } from './instance-keys.js';
import { hasInstances, REFERENCE_ROOTS } from './language.js';

/** Terraform's spellings of a path: addresses, references, instance keys and dynamic blocks. */
export function respell(
  node: Node,
  steps: readonly Step[],
  index: number,
  path: readonly PathKey[],
): readonly Respelling[] {
  if (node instanceof BodyNode) {
    const generators = generatorsIn(node, steps[index]!.text);
    const next = steps[index + 1];
    const dynamic = blockReadings(
      isIndex(next) ? generators : generators.filter(({ isDynamic }) => isDynamic),
      next,
    );
    return path.length === 0 ? dynamic.concat(addressRespellings(node, steps, index)) : dynamic;
  }
  if (!(node instanceof BlocksNode) || !hasInstances(path)) return [];
  const { index: position } = steps[index]!;
  if (position >= 0 && position < node.items.length) return [];
  return isInstanceKey(node.items[0]!, path, steps, index)
    ? [{ steps: 1, route: [0], shared: true }]
    : [];
}

/** Where Terraform's meaning of a step takes precedence over its literal reading. */
export function overrule(
  node: Node,
  steps: readonly Step[],
  index: number,
  path: () => readonly PathKey[],
): readonly Respelling[] | undefined {
  if (node instanceof BodyNode)
    return node.hasDynamic ? inWrittenOrder(node, steps, index, path) : undefined;
  const step = steps[index]!;
  if (!(node instanceof BlocksNode) || !(isIndex(step) || step.kind === 'quoted')) return undefined;
  const position =
    step.index >= 0 && step.index < node.items.length && step.kind !== 'quoted' ? step.index : 0;
  if (!isSurelyInstanceKey(node.items[position]!, steps, index) || !hasInstances(path()))
    return undefined;
  return [{ steps: 1, route: [position], shared: true }];
}

/** An address counts static and dynamic blocks together, while hcl2json knows only the static ones. */
function inWrittenOrder(
  body: BodyNode,
  steps: readonly Step[],
  index: number,
  pathOf: () => readonly PathKey[],
): Respelling[] | undefined {
  const { text: type } = steps[index]!;
  const next = steps[index + 1];
  const written = child(body, type);
  if (!next || next.kind === 'any' || next.kind === 'descend' || !(written instanceof BlocksNode))
    return undefined;
  const generators = generatorsIn(body, type);
  if (generators.length === 0) return undefined;
  const path = pathOf();
  if (!isIndex(next)) {
    if (hasOwnIndex(steps, path)) return undefined;
    return [
      { steps: 1, route: [type] },
      ...blockReadings(
        generators.filter(({ isDynamic }) => isDynamic),
        next,
      ),
    ];
  }
  const readings = blockReadings(generators, next);
  if (!hasOwnIndex(steps, path)) return readings;
  // With `count`, `data.a.b[0]` is an address as much as it is hcl2json's spelling.
  const isEither =
    path.length === 4 && path[0] !== 'resource' && child(body, 'count') !== undefined;
  const differs =
    isEither &&
    next.index >= 0 &&
    next.index < written.items.length &&
    readings[0]?.route[1] !== next.index;
  return differs && readings[0]
    ? [{ steps: 2, route: [type, next.index] }, readings[0]]
    : undefined;
}

function addressRespellings(root: BodyNode, steps: readonly Step[], index: number): Respelling[] {
  const { text: first } = steps[index]!;
  if (first === 'data') return dataInChecks(root);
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

/** A data source inside a `check` block has the same address as any other. */
function dataInChecks(root: BodyNode): Respelling[] {
  const checks = child(root, 'check');
  if (checks?.kind !== 'mapping') return [];
  return checks.entries.map(({ key }) => ({ steps: 1, route: ['check', key, 0, 'data'] }));
}
