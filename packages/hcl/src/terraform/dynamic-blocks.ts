import type { Node, PathKey, Respelling, Step } from '@pathspan/core';
import { BlocksNode } from '../tree/blocks.js';
import type { BodyNode } from '../tree/blocks.js';
import { child } from './instance-keys.js';

/** A static block, or a dynamic one that stands for `count` blocks. */
interface Generator {
  readonly start: number;
  readonly route: readonly PathKey[];
  readonly count: number | undefined;
}

/** Reads `x` and `x[n]` as the `content` of a `dynamic "x"` block. */
export function dynamicRespellings(
  body: BodyNode,
  steps: readonly Step[],
  index: number,
): Respelling[] {
  const { text: type } = steps[index]!;
  const dynamic = child(child(body, 'dynamic'), type);
  if (!(dynamic instanceof BlocksNode)) return [];
  const generators = dynamic.items.map((block, position): Generator => {
    const route = ['dynamic', type, position, 'content', 0];
    return { start: block.start, route, count: lengthOf(child(block, 'for_each')) };
  });

  const next = steps[index + 1];
  if (!next || next.index < 0) {
    return generators.map(({ route }) => ({ steps: next?.kind === 'any' ? 2 : 1, route }));
  }
  const written = child(body, type);
  if (written instanceof BlocksNode) {
    written.items.forEach(({ start }, position) => {
      generators.push({ start, route: [type, position], count: 1 });
    });
    generators.sort((a, b) => a.start - b.start);
  }
  const route = generatorAt(generators, next.index)?.route;
  return route ? [{ steps: 2, route, shared: route[0] === 'dynamic' }] : [];
}

function lengthOf(node: Node | undefined): number | undefined {
  if (node?.kind === 'sequence') return node.items.length;
  return node?.kind === 'mapping' ? node.entries.length : undefined;
}

/** Terraform expands blocks in place, so after one of unknown length no index is decided. */
function generatorAt(generators: readonly Generator[], index: number): Generator | undefined {
  let left = index;
  for (const generator of generators) {
    if (generator.count === undefined)
      return generator === generators.at(-1) ? generator : undefined;
    if (left < generator.count) return generator;
    left -= generator.count;
  }
  return undefined;
}
