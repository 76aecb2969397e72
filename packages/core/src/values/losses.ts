import type { Problem } from '../adapter/format-adapter.js';
import { fileSpan, type Layer } from '../resolve/layer.js';
import type { Node } from '../tree/nodes.js';
import { writtenNodes } from '../tree/walk.js';

/** A warning for each tag that the plain values of these nodes drop, also behind aliases. */
export function droppedTags(layer: Layer, roots: readonly Node[]): Problem[] {
  const problems = new Map<number, Problem>();
  const pending = new Set(roots);
  for (const root of pending) {
    for (const node of writtenNodes(root)) {
      if (node.kind === 'alias' && node.target) pending.add(node.target);
      const { tag } = node;
      if (!tag || tag.wraps) continue;
      problems.set(tag.start, {
        severity: 'warning',
        code: 'dropped-tag',
        message: `the value is kept, but not its type ${tag.name}`,
        ...fileSpan(layer, tag.start, tag.end),
      });
    }
  }
  return [...problems.values()];
}
