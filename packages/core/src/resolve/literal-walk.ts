import type { Step } from '../path/steps.js';
import { findEntry } from '../tree/lookup.js';
import type { Cursor } from './cursor.js';
import { overruling } from './readings.js';

/**
 * Follows a path of plain keys and indexes, and gives up at anything else. Where it arrives, the
 * full search would arrive first too, so this only spares most lookups the search's bookkeeping.
 */
export function walkLiterally(root: Cursor, steps: readonly Step[]): Cursor | undefined {
  let cursor: Cursor | undefined = root;
  for (let index = 0; cursor && index < steps.length;) {
    const step = steps[index]!;
    const node: Cursor['node'] = cursor.node;
    const { kind } = node;
    if (step.kind === 'any' || step.kind === 'descend') return undefined;
    if (overruling(cursor, steps, index)) return undefined;
    if (kind === 'mapping') {
      if (step.whole && cursor.lookup(node, step.whole.text)) return undefined;
      const entry = findEntry(node, step.text);
      cursor = entry && cursor.member(entry);
      index++;
    } else if (kind !== 'sequence') {
      return undefined;
    } else if (step.index >= 0) {
      cursor = cursor.item(node, step.index);
      index++;
    } else {
      cursor = step.kind === 'key' && node.blocks ? cursor.item(node, 0) : undefined;
    }
  }
  return cursor;
}
