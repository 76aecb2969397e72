import { checkMemory } from '../memory/check-memory.js';
import type { Step } from '../path/steps.js';
import { hasPlainEntries } from '../tree/lookup.js';
import type { Node } from '../tree/nodes.js';
import { earlierBranches } from '../tree/template-logic.js';
import type { Cursor } from './cursor.js';
import { isDeadEnd } from './literal-reading.js';
import type { Walker } from './walker.js';

// The fast path of `**` before a key, as in `**.image`. It passes through ordinary collections without
// trying each reading at each of them, and leaves all other nodes to the search. A property test
// checks that the matches are the same as without it.

/** Whether `steps[index]` is a `**` that the fast path can take. */
export function startsSweep(steps: readonly Step[], index: number): boolean {
  const [step, next] = [steps[index]!, steps[index + 1]];
  if (step.kind !== 'descend' || step.whole || next?.kind !== 'key' || next.whole) return false;
  // An index has a reading at a list, and a step that can be dropped has one anywhere.
  return next.index < 0 && next.text !== '' && next.text !== 'input';
}

/** Whether the only reading of `**` at a node is to go through its members as they are written. */
export function isOrdinary(node: Node): boolean {
  if (node.kind === 'sequence') return !node.tag && !node.blocks;
  if (node.kind !== 'mapping' || node.tag || !hasPlainEntries(node)) return false;
  return !earlierBranches(node) && !node.entries.some(({ key }) => key.startsWith('**'));
}

/** Whether a reading of `steps[index]` may lead anywhere from an ordinary node. */
function mayMatch(cursor: Cursor, steps: readonly Step[], index: number): boolean {
  const { node, layer } = cursor;
  const { text } = steps[index]!;
  // A longer key may be this step joined with the next.
  if (node.kind === 'mapping' && node.entries.some(({ key }) => key.startsWith(text))) return true;
  return Boolean(layer.adapter.respell?.(node, steps, index, cursor.path()).length);
}

/** Takes the `**` at `steps[index]` from an ordinary node, for a walker that never ends early. */
export function sweep(walker: Walker, cursor: Cursor, index: number, cost: number): void {
  checkMemory();
  const { steps } = walker;
  const { node } = cursor;
  if (mayMatch(cursor, steps, index + 1)) walker.visit(cursor, index + 1, cost);
  const entries = node.kind === 'mapping' ? node.entries : undefined;
  const items = node.kind === 'sequence' ? node.items : undefined;
  for (let at = 0, count = (entries ?? items)!.length; at < count; at++) {
    const child = entries ? entries[at]!.value : items![at]!;
    if (isDeadEnd(child, steps[index + 1])) continue;
    const next = node.kind === 'sequence' ? cursor.item(node, at)! : cursor.member(entries![at]!);
    if (isOrdinary(child)) sweep(walker, next, index, cost);
    else walker.visit(next, index, cost);
  }
}
