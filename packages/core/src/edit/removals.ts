import type { PathKey } from '../path/steps.js';
import type { Scope } from '../resolve/best-match.js';
import { Cursor } from '../resolve/cursor.js';
import { lastAtOrBelow } from '../text/sorted.js';
import type { Node } from '../tree/nodes.js';

/**
 * An editor removes one member, and mends commas and layout by looking at its neighbours. So several
 * removals go in rounds, none of which takes two neighbours, with a new parse between them.
 */
export interface Round {
  readonly now: readonly Cursor[];
  /** Finds what is left to remove in the text that this round gives. */
  rest(after: Scope): Cursor[];
}

function groupByParent(cursors: readonly Cursor[]): Map<Node, Map<PathKey, Cursor>> {
  const groups = new Map<Node, Map<PathKey, Cursor>>();
  for (const cursor of cursors) {
    const parent = cursor.parent!.node;
    groups.set(parent, (groups.get(parent) ?? new Map<PathKey, Cursor>()).set(cursor.key!, cursor));
  }
  return groups;
}

export function planRound(cursors: readonly Cursor[]): Round {
  const now: Cursor[] = [];
  const later: Cursor[] = [];
  const goneItems = new Map<Node, number[]>();
  for (const [parent, doomed] of groupByParent(cursors)) {
    if (parent.kind === 'sequence') {
      const gone: number[] = [];
      for (const index of [...doomed.keys()].map(Number).sort((a, b) => a - b)) {
        const isFree = gone.at(-1) !== index - 1;
        (isFree ? now : later).push(doomed.get(index)!);
        if (isFree) gone.push(index);
      }
      goneItems.set(parent, gone);
    } else if (parent.kind === 'mapping') {
      let previousGoes = false;
      const repeats = new Set<Cursor>();
      for (const entry of parent.entries) {
        const cursor = doomed.get(entry.key);
        previousGoes = !previousGoes && cursor?.entry === entry;
        if (previousGoes) now.push(cursor!);
        // An earlier duplicate of a key would take the removed one's place, so it follows.
        else if (cursor) repeats.add(cursor);
      }
      for (const cursor of repeats) later.push(cursor);
    }
  }

  const shifted = ({ key, parent }: Cursor): PathKey => {
    const gone = goneItems.get(parent!.node);
    if (typeof key !== 'number' || !gone || gone[0]! > key) return key!;
    return key - lastAtOrBelow(gone, key) - 1;
  };
  const findAgain = (cursor: Cursor, { layer, documents }: Scope): Cursor | undefined => {
    const root = documents[cursor.document];
    const steps = cursor.chain().filter(({ move }) => move === 'child');
    return root && Cursor.root(root, layer, cursor.document).follow(steps.map(shifted));
  };
  return {
    now,
    rest: (after) => later.flatMap((cursor) => findAgain(cursor, after) ?? []),
  };
}
