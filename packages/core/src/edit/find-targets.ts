import { editError, type PathspanError } from '../error.js';
import { isWildcard, type Query } from '../path/query.js';
import type { Step } from '../path/steps.js';
import { allMatches } from '../resolve/all-matches.js';
import { bestMatch, type Scope } from '../resolve/best-match.js';
import { Cursor, inSourceOrder } from '../resolve/cursor.js';
import { equalsOf } from '../resolve/ties.js';
import type { LineIndex } from '../text/line-index.js';
import type { Node } from '../tree/nodes.js';

/** Where a path leads. The steps from `taken` on do not exist there yet. */
export interface Target {
  readonly cursor: Cursor;
  readonly taken: number;
  /** The target's node, if the path also names every place that shares it through an outer anchor. */
  readonly namedEverywhere?: Node;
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

/**
 * Whether a path reached the root only because its last key was dropped, as a lone `input` is. An edit
 * takes that for a missing key, since it would otherwise replace the whole document.
 */
function isDroppedKey({ parent, departed }: Cursor, steps: readonly Step[]): boolean {
  return parent === undefined && departed && steps.at(-1)?.glue === '.';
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
  const [best] = match.cursors;
  const isRoot = best !== undefined && match.taken === steps.length && isDroppedKey(best, steps);
  const taken = isRoot ? match.taken - 1 : match.taken;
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
  const cursor = isRoot ? Cursor.root(best.node, best.layer, best.document) : equals[0]!;
  return [{ cursor, taken }];
}
