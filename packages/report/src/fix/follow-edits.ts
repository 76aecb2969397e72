import type { Edit, Range } from '@pathspan/core';
import { firstLineOf } from '../place/head-range.js';
import type { Placement } from '../place/placement.js';
import type { Fixing } from './apply-fixes.js';

/** Where an offset is after a round of edits. One inside an edit goes to that edit's near end. */
function follow(offset: number, edits: readonly Edit[], isEnd: boolean): number {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (offset < start || (isEnd && offset === start)) break;
    if (offset < end) return start + shift + (isEnd ? text.length : 0);
    shift += text.length - (end - start);
  }
  return offset + shift;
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
