import { editError } from '../error.js';
import { formatPath } from '../path/format-path.js';
import type { Query } from '../path/query.js';
import { positionIn, type PathKey, type Step } from '../path/steps.js';
import type { Cursor } from '../resolve/cursor.js';
import { findEntry } from '../tree/lookup.js';
import type { Node } from '../tree/nodes.js';
import { keyAsWritten } from '../tree/key-as-written.js';
import type { Target } from './find-targets.js';

// Comparing the trees before and after an edit shows that only the target changed, but not that the
// search chose the right target. So this file reads the path once more, without the resolver.

/** The key or index that a step spells out at a node; `undefined` if it leaves that to a search. */
function spelledKey(node: Node, step: Step): PathKey | undefined {
  if (step.kind === 'any' || step.kind === 'descend' || step.kind === 'where') return undefined;
  if (node.kind === 'mapping') return step.text;
  if (node.kind !== 'sequence') return undefined;
  const isIndex = step.kind === 'index' || (step.kind === 'key' && step.index >= 0);
  return isIndex ? positionIn(step, node.items.length) : undefined;
}

function existsAsSpelled(from: Node, steps: readonly Step[]): boolean {
  let node: Node | undefined = from;
  for (const step of steps) {
    const key: PathKey | undefined = spelledKey(node, step);
    if (key === undefined) return false;
    if (node.kind === 'mapping') node = findEntry(node, String(key))?.value;
    else if (node.kind === 'sequence') node = node.items[Number(key)];
    if (!node) return false;
  }
  return true;
}

/** Whether a target lies elsewhere than the path's keys and indexes say. */
function strays({ cursor, taken }: Target, steps: readonly Step[]): boolean {
  const links = cursor.chain().filter(({ move }) => move === 'child');
  for (const [index, step] of steps.entries()) {
    const link = links[index];
    const node = link ? link.parent!.node : cursor.node;
    if (step.whole || step.kind === 'descend') return false;
    const key = spelledKey(node, step);
    if (link && key === link.key) continue;
    if (key === undefined) {
      // A name or a wildcard takes one member. Other such steps put the two lists out of step.
      const isWrittenList = node.kind === 'sequence' && !node.blocks && step.kind !== 'key';
      if (link && isWrittenList) continue;
      return false;
    }
    if (existsAsSpelled(node, steps.slice(index))) return link !== undefined || taken <= index;
    // An index into a written list has no other reading, unless the format gives it one.
    const isRespelled =
      'respell' in cursor.layer.adapter && cursor.chain().some((it) => it.departed);
    return link !== undefined && node.kind === 'sequence' && !node.blocks && !isRespelled;
  }
  return false;
}

/** The key on the way to a cursor that a step only equals as a number, as `3.10` does `3.1`. */
function findLookalike(
  cursor: Cursor,
  steps: readonly Step[],
  isLiteral: boolean,
): string | undefined {
  const spellings = steps.flatMap(({ text }, index) => {
    const next = steps[index + 1];
    return next?.glue === '.' ? [text, `${text}.${next.text}`] : [text];
  });
  for (const { entry, layer } of cursor.chain()) {
    if (!entry || !/^[-+.\d]/.test(entry.key)) continue;
    const written = layer.text.slice(entry.keyStart, entry.keyEnd);
    const spelled = keyAsWritten(layer.text, entry);
    if (isLiteral && spelled === entry.key) continue;
    if (spellings.includes(written) || spellings.includes(spelled)) continue;
    if (spellings.some((text) => text !== '' && Number(text) === Number(entry.key))) return written;
  }
  return undefined;
}

/** Refuses a target that is not the entry which the path spells out. */
export function checkTarget(target: Target, { path, steps }: Query, isLiteral: boolean): void {
  const { cursor } = target;
  // An array such as a location's `path` names a number key as its plain value does, not as it is spelled.
  const isOwnName = isLiteral && typeof path !== 'string';
  const lookalike = isOwnName ? undefined : findLookalike(cursor, steps, isLiteral);
  if (lookalike !== undefined) {
    const reason = `the path equals the key ${lookalike} only as a number`;
    throw editError(`${reason}; to edit that entry, write ['${lookalike}']`, cursor.point);
  }
  if (strays(target, steps)) {
    const found = formatPath(cursor.path()) || 'the root';
    throw editError(`the search led to ${found}, which is not what the path names`, cursor.point);
  }
}
