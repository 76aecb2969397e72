// "Ink" is the characters of a text that are not white space. Places in generated text are counted
// in ink, so that indenting, trimming and other line endings leave them as they are.
import type { Span } from '@pathspan/core';

const isInk = (code: number): boolean => code !== 32 && (code < 9 || code > 13);

export function inkOf(text: string): string {
  return text.replace(/[ \t-\r]+/g, '');
}

export function inkSize(text: string): number {
  let size = 0;
  for (let at = 0; at < text.length; at++) if (isInk(text.charCodeAt(at))) size++;
  return size;
}

/** The first index of a sorted list whose item passes `test`, or else the list's length. */
export function firstIndex<T>(items: ArrayLike<T>, test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Converts between the offsets of a text and its ink. */
export class InkIndex {
  private readonly offsets: number[] = [];

  constructor(text: string) {
    for (let at = 0; at < text.length; at++) if (isInk(text.charCodeAt(at))) this.offsets.push(at);
  }

  get size(): number {
    return this.offsets.length;
  }

  toInk({ start, end }: Span): Span {
    const before = (offset: number): number => firstIndex(this.offsets, (at) => at >= offset);
    return { start: before(start), end: before(end) };
  }

  /** An empty span stands right after the ink before it. */
  toOffsets({ start, end }: Span): Span {
    const after = (this.offsets[Math.min(end, this.size) - 1] ?? -1) + 1;
    return { start: Math.min(this.offsets[start] ?? after, after), end: after };
  }
}
