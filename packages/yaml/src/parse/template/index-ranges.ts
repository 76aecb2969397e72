import type { IndexRange } from '@pathspan/core/adapter';

/** A condition or a loop, from its opening action to its `end`. */
export interface Block {
  /** How many ways lead through it. A block without a plain `else` has one that prints nothing. */
  ways: number;
}

/** The text between two actions of one block. */
export interface Branch {
  readonly id: number;
  readonly block: Block;
  readonly outer: Branch | undefined;
  /** It is the body of a loop. */
  readonly repeats: boolean;
}

/** A written item of a list, or a line of actions that may print any number of items. */
export interface Slot {
  /** The item's position as it is written; `undefined` for a line of actions. */
  readonly item: number | undefined;
  /** The branches around it that are inside the list, outermost first. */
  readonly branches: readonly Branch[];
}

function unbounded({ min }: IndexRange): IndexRange {
  return { min, max: Infinity };
}

/** For each written item, the least and the greatest number of items that are rendered before it. */
export function indexRanges(slots: readonly Slot[]): IndexRange[] {
  const ranges: IndexRange[] = [];
  let next = 0;

  /** Passes the slots of a branch, and gives the count after them. `depth` branches are around them. */
  function passBranch(branch: Branch | undefined, depth: number, before: IndexRange): IndexRange {
    let count = branch?.repeats ? unbounded(before) : before;
    while (next < slots.length && (!branch || slots[next]!.branches[depth - 1] === branch)) {
      const { item, branches } = slots[next]!;
      const inner = branches[depth];
      if (inner) {
        count = passBlock(inner.block, depth, count);
        continue;
      }
      next++;
      if (item !== undefined) ranges[item] = count;
      count = item === undefined ? unbounded(count) : { min: count.min + 1, max: count.max + 1 };
    }
    return count;
  }

  function passBlock(block: Block, depth: number, before: IndexRange): IndexRange {
    let [min, max, ways] = [Infinity, before.max, 0];
    for (; slots[next]?.branches[depth]?.block === block; ways++) {
      const after = passBranch(slots[next]!.branches[depth], depth + 1, before);
      min = Math.min(min, after.min);
      max = Math.max(max, after.max);
    }
    return { min: ways < block.ways ? before.min : min, max };
  }

  passBranch(undefined, 0, { min: 0, max: 0 });
  return ranges;
}
