import type { Limits, Problem } from '@pathspan/core';
import type { Dialect } from '../../dialect.js';
import type { Progress } from '../read-strict.js';
import type { Tape } from '../tape.js';
import { bracketsHold } from './brackets.js';
import { Nesting } from './nesting.js';
import { Reader } from './reader.js';

/**
 * Writes all that can be read of `text` to the tape, and returns its errors. With `progress` it goes
 * on where the strict reader stopped, which is several times quicker on a large file cut short.
 */
export function recover(
  text: string,
  tape: Tape,
  dialect: Dialect,
  limits: Limits,
  progress?: Progress,
): Problem[] {
  const { length, base } = tape;
  let nesting = new Nesting(tape, limits);
  if (progress) nesting.adopt(progress);
  const due = nesting.frames.map(({ closer }) => closer);
  const byIndent = !bracketsHold(text, nesting.end, due, limits.maxDepth);
  if (byIndent) {
    // The missing bracket may lie in the part that the strict reader took.
    tape.length = length;
    nesting = new Nesting(tape, limits);
  }
  return new Reader(text, nesting, dialect, byIndent)
    .read()
    .map((problem) => ({ ...problem, start: base + problem.start, end: base + problem.end }));
}
