import { applyEdits } from '@pathspan/core';
import type { Edit } from '@pathspan/core';

/** Whole lines that give way to others. Each line has its line break, if the text gives it one. */
export interface Change {
  /** How many lines of the old text stand before it. */
  readonly at: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/** Lines as git and patch see them: only LF ends one. */
export function splitLines(text: string): string[] {
  return text === '' ? [] : text.split(/(?<=\n)/);
}

/** Leaves out the lines that both sides begin or end with. */
export function trimChange(at: number, before: string[], after: string[]): Change {
  const most = Math.min(before.length, after.length);
  let head = 0;
  while (head < most && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    at: at + head,
    removed: before.slice(head, before.length - tail),
    added: after.slice(head, after.length - tail),
  };
}

/** What edits do to the lines of a text, in order. */
export function changedLines(lines: readonly string[], edits: readonly Edit[]): Change[] {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const blocks: { first: number; last: number; offset: number; edits: Edit[] }[] = [];
  let line = 0;
  let lineOffset = 0;
  const advance = (offset: number): void => {
    while (line < lines.length - 1 && lineOffset + lines[line]!.length <= offset) {
      lineOffset += lines[line++]!.length;
    }
  };
  for (const { start, end, text } of sorted) {
    advance(start);
    if (blocks.at(-1)?.last !== line) {
      blocks.push({ first: line, last: line, offset: lineOffset, edits: [] });
    }
    const block = blocks.at(-1)!;
    block.edits.push({ start: start - block.offset, end: end - block.offset, text });
    advance(end);
    block.last = line;
  }
  return blocks
    .map((block) => {
      const before = lines.slice(block.first, block.last + 1);
      return trimChange(block.first, before, splitLines(applyEdits(before.join(''), block.edits)));
    })
    .filter(({ removed, added }) => removed.length + added.length > 0);
}

/** The index at which two lines begin to differ. */
export function firstDifference(a = '', b = ''): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return index;
}
