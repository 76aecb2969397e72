import { LazyResult } from '@pathspan/core';
import type { Limits, ParseContext, ParseResult, Problem } from '@pathspan/core';
import { hasMemoryFor } from '@pathspan/core/adapter';
import { namedDialect, type Dialect } from '../dialect.js';
import { findDuplicates } from './duplicates.js';
import { nodesFrom } from './nodes.js';
import { looksLikeLines, readLines } from './read-lines.js';
import { readWithMomoa } from './read-momoa.js';
import { readStrict } from './read-strict.js';
import { recover } from './recover/recover.js';
import { Tape } from './tape.js';

/** momoa's tree can take hundreds of times the text, so longer texts go to the recovering reader. */
const MOMOA_MAX_LENGTH = 256 * 1024;
/** The most heap that momoa takes for each character. */
const MOMOA_BYTES = 600;
/** A text up to this length always fits. */
const SMALL = 8192;

export function parse(text: string, context: ParseContext): ParseResult {
  const tape = new Tape(text);
  const errors = read(tape, namedDialect(context), context.limits);
  const documents = nodesFrom(tape, 0, tape.countSiblings(0, tape.length));
  return new LazyResult(documents, () => errors.concat(findDuplicates(tape)));
}

/** Fills the tape with the quickest reader that takes the text, and returns the syntax errors. */
function read(tape: Tape, named: Dialect | undefined, limits: Limits): Problem[] {
  const { text } = tape;
  if (named === 'lines') return readLines(tape, limits);
  const progress = { offset: 0, slots: 0 };
  if (readStrict(text, tape, limits, progress)) return [];
  if (named === undefined && looksLikeLines(text, limits)) return readLines(tape, limits);

  const dialect = named ?? 'json5';
  const isLarge =
    text.length > MOMOA_MAX_LENGTH ||
    (text.length > SMALL && !hasMemoryFor(MOMOA_BYTES * text.length));
  if (isLarge) return recover(text, tape, dialect, limits, progress);
  if (readWithMomoa(tape, dialect === 'json5', limits)) return [];
  return recover(text, tape, dialect, limits);
}
