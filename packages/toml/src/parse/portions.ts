import type { Span } from '@pathspan/core';
import { pieceEnd } from './statements.js';

/** The library needs about a kilobyte for each value, so it gets a long array in portions. */
const PORTION_LENGTH = 16_384;

/** A part of a statement. All but the last end after a comma that only arrays stand around. */
export interface Portion extends Span {
  /** How many arrays are open where it starts. */
  readonly openBefore: number;
  /** How many are open where it ends, for the next portion to go on with. */
  readonly openAfter: number;
}

export function* portions(text: string, statement: Span): Generator<Portion> {
  const { end } = statement;
  let { start } = statement;
  let openBefore = 0;
  let arrays = 0;
  let braces = 0;
  for (let at = start; at < end && end - start > PORTION_LENGTH;) {
    const char = text[at];
    at = pieceEnd(text, at);
    if (char === '[' || char === ']') arrays += char === '[' ? 1 : -1;
    if (char === '{' || char === '}') braces += char === '{' ? 1 : -1;
    if (char !== ',' || braces !== 0 || arrays <= 0 || at - start < PORTION_LENGTH) continue;
    yield { start, end: at, openBefore, openAfter: arrays };
    start = at;
    openBefore = arrays;
  }
  yield { start, end, openBefore, openAfter: 0 };
}
