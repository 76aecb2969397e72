import type { Edit, Range } from '@pathspan/core';
import { lastAtOrBelow } from '@pathspan/core/adapter';
import { firstLineOf } from '../place/head-range.js';
import type { Placement } from '../place/placement.js';
import type { Fixing } from './apply-fixes.js';

/** For a list of edits: where each starts, and how much the edits before it lengthen the text. */
const indexes = new WeakMap<readonly Edit[], { starts: number[]; shifts: number[] }>();

function indexOf(edits: readonly Edit[]): { starts: number[]; shifts: number[] } {
  let index = indexes.get(edits);
  if (index) return index;
  index = { starts: edits.map(({ start }) => start), shifts: [0] };
  for (const { start, end, text } of edits) {
    index.shifts.push(index.shifts.at(-1)! + text.length - (end - start));
  }
  indexes.set(edits, index);
  return index;
}

/** Where an offset is after a round of edits. One inside an edit goes to that edit's near end. */
function follow(offset: number, edits: readonly Edit[], isEnd: boolean): number {
  const { starts, shifts } = indexOf(edits);
  // Text that is added right at the end of a range is no part of it.
  const limit = isEnd ? offset - 1 : offset;
  const at = lastAtOrBelow(starts, limit);
  const { start, end, text } = edits[at]!;
  if (start > limit) return offset;
  return offset < end ? start + shifts[at]! + (isEnd ? text.length : 0) : offset + shifts[at + 1]!;
}

function isEmpty({ start, end }: Range): boolean {
  return start.offset === end.offset;
}

/**
 * The same place in the fixed file. The path is not asked again: once an item is gone, its index
 * leads to the next one.
 */
export function followEdits(placement: Placement, { source, rounds }: Fixing): Placement {
  if (!placement.range) return placement;
  const move = (range: Range): Range => {
    const start = rounds.reduce((at, edits) => follow(at, edits, false), range.start.offset);
    const end = rounds.reduce((at, edits) => follow(at, edits, true), range.end.offset);
    return { start: source.positionAt(start), end: source.positionAt(Math.max(start, end)) };
  };
  const { location } = placement;
  const range = firstLineOf(move(placement.range), source);
  const moved = {
    ...location,
    line: range.start.line,
    column: range.start.column,
    ...(location.key && { key: move(location.key) }),
    value: move(location.value),
    via: location.via.map(move),
  };
  const isGone = isEmpty(range) && !isEmpty(placement.range);
  if (!isGone) return { ...placement, location: moved, range };
  const note = 'nearest match: a fix removed the entry';
  return { ...placement, location: { ...moved, match: 'nearest' }, range, note };
}
