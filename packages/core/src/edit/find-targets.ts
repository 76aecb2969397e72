import { editError, type PathspanError } from '../error.js';
import { isWildcard, type Query } from '../path/query.js';
import { allMatches } from '../resolve/all-matches.js';
import { bestMatch, type Scope } from '../resolve/best-match.js';
import { inSourceOrder, type Cursor } from '../resolve/cursor.js';
import { equalsOf } from '../resolve/ties.js';
import type { LineIndex } from '../text/line-index.js';

/** Where a path leads. The steps from `taken` on do not exist there yet. */
export interface Target {
  readonly cursor: Cursor;
  readonly taken: number;
}

const LINES_NAMED = 5;

/** Whether two cursors in one document part at a key that a template has in several branches. */
function partAtBranch(a: Cursor, b: Cursor): boolean {
  const others = b.chain();
  const chain = a.chain();
  const at = chain.findIndex(({ node }, depth) => node !== others[depth]?.node);
  return chain[at]?.entry !== undefined && chain[at].key === others[at]?.key;
}

function tieError(equals: readonly Cursor[], lines: LineIndex): PathspanError {
  const cursors = equals.toSorted(inSourceOrder);
  const [first, second] = cursors as [Cursor, Cursor];
  const named = cursors.slice(0, LINES_NAMED).map(({ point }) => lines.position(point).line);
  const list = named.join(', ') + (cursors.length > LINES_NAMED ? ', …' : '');
  let where = `blocks or items (lines ${list}); name one by its index, or all with [*]`;
  if (cursors.some(({ document }) => document !== first.document)) {
    where = `documents (lines ${list}); name one, as in [DocId: 0] or [kind=Service]`;
  } else if (partAtBranch(first, second)) {
    where = `branches of the template (lines ${list}); a path with * or ** edits every branch`;
  }
  return editError(`the path matches equally well in several ${where}`, first.point);
}

/** Leaves out the matches inside other matches, which an edit of the outer one takes along. */
function outermostOnly(cursors: readonly Cursor[]): Cursor[] {
  const matched = new Set(cursors.map(({ shown }) => shown.node));
  return cursors.filter(
    ({ shown }) =>
      !shown.parent?.chain().some(({ node }) => node !== shown.node && matched.has(node)),
  );
}

/** The places that a path names for an edit. With `existingOnly`, there may be none. */
export function findTargets(
  scope: Scope,
  query: Query,
  existingOnly: boolean,
  lines: LineIndex,
): Target[] {
  const { steps, document } = query;
  const hasWildcard = steps.some(isWildcard);
  const matches = hasWildcard ? outermostOnly(allMatches(scope, steps, document)) : [];
  if (matches.length > 0) return matches.map((cursor) => ({ cursor, taken: steps.length }));

  const match = bestMatch(scope, steps, document, true);
  const { taken } = match;
  const [best] = match.cursors;
  if (existingOnly && (!best || hasWildcard || taken < steps.length)) return [];
  if (!best) throw editError(`there is no document ${document ?? 0}`);
  if (steps[taken]?.kind === 'where' && !best.shown.parent) {
    throw editError(`nothing meets [${steps[taken].text}]`, best.point);
  }
  if (hasWildcard) {
    throw editError('nothing matches the path, and a wildcard adds no keys', best.point);
  }
  const equals = equalsOf(match, steps);
  if (equals.length > 1) throw tieError(equals, lines);
  return [{ cursor: equals[0]!, taken }];
}
