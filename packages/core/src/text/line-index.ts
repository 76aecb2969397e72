import type { Position, Range } from '../location.js';
import type { Span } from '../tree/nodes.js';
import { lastAtOrBelow } from './sorted.js';

/** The line starts of a longer text go into a typed array, which lies outside the heap. */
const LONG_TEXT = 1 << 18;

function visitLineStarts(text: string, visit: (start: number) => void): void {
  // `indexOf` runs in native code, several times faster than a loop over the characters.
  let cr = text.indexOf('\r');
  let lf = text.indexOf('\n');
  while (cr >= 0 || lf >= 0) {
    const loneCr = cr >= 0 && (lf < 0 || cr < lf - 1);
    const start = (loneCr ? cr : lf) + 1;
    visit(start);
    if (cr >= 0 && cr < start) cr = text.indexOf('\r', start);
    if (!loneCr) lf = text.indexOf('\n', start);
  }
}

function findLineStarts(text: string): ArrayLike<number> {
  if (text.length <= LONG_TEXT) {
    const starts = [0];
    visitLineStarts(text, (start) => starts.push(start));
    return starts;
  }
  let starts = new Uint32Array(text.length >> 5);
  let count = 1;
  visitLineStarts(text, (start) => {
    if (count === starts.length) {
      const shorter = starts;
      starts = new Uint32Array(2 * count);
      starts.set(shorter);
    }
    starts[count++] = start;
  });
  return starts.subarray(0, count);
}

/** Turns offsets into lines and columns. LF, CRLF and a lone CR each end a line. */
export class LineIndex {
  private readonly text: string;
  private starts: ArrayLike<number> | undefined;
  /** The 0-based line of the last answer: a key's start and end and its value mostly share one. */
  private recent = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** An offset outside the text counts as its nearest end. */
  position(at: number): Position {
    const starts = (this.starts ??= findLineStarts(this.text));
    const offset = at > 0 ? Math.min(at, this.text.length) : 0;
    let line = this.recent;
    if (offset < starts[line]! || (line + 1 < starts.length && offset >= starts[line + 1]!)) {
      line = this.recent = lastAtOrBelow(starts, offset);
    }
    return { line: line + 1, column: offset - starts[line]! + 1, offset };
  }

  range(start: number, end: number): Range {
    return { start: this.position(start), end: this.position(Math.max(start, end)) };
  }

  /** A line, counted from 1, without its break. */
  line(line: number): Span | undefined {
    const starts = (this.starts ??= findLineStarts(this.text));
    const start = starts[line - 1];
    if (start === undefined) return undefined;
    const next = starts[line];
    if (next === undefined) return { start, end: this.text.length };
    return { start, end: next - (next - start > 1 && this.text.endsWith('\r\n', next) ? 2 : 1) };
  }
}
