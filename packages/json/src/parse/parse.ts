import { LazyResult } from '@pathspan/core';
import type { Limits, Node, ParseContext, ParseResult, Problem } from '@pathspan/core';
import { namedDialect, type Dialect } from '../dialect.js';
import { findDuplicates } from './duplicates.js';
import { nodeAt } from './nodes.js';
import { looksLikeLines, readLines } from './read-lines.js';
import { readWithMomoa } from './read-momoa.js';
import { readStrict } from './read-strict.js';
import { recover } from './recover/recover.js';
import { Tape } from './tape.js';

/** momoa's tree can take hundreds of times the text, so longer texts go to the recovering reader. */
const MOMOA_MAX_LENGTH = 256 * 1024;

export function parse(text: string, context: ParseContext): ParseResult {
  const tape = new Tape(text);
  const errors = read(tape, namedDialect(context), context.limits);
  const documents: Node[] = [];
  for (let slot = 0; slot < tape.length; slot = tape.after(slot)) {
    documents.push(nodeAt(tape, slot));
  }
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
  if (text.length > MOMOA_MAX_LENGTH) return recover(text, tape, dialect, limits, progress);
  if (readWithMomoa(tape, dialect === 'json5', limits)) return [];
  return recover(text, tape, dialect, limits);
}
