import type { Step } from '../path/steps.js';
import { isWildcard } from '../path/query.js';
import { bestMatch, type Scope } from './best-match.js';
import type { Cursor } from './cursor.js';

/** The other entries that a path fits as well as the one that `bestMatch` gives. */
export function rivalsOf(
  scope: Scope,
  steps: readonly Step[],
  document: number | undefined,
): Cursor[] {
  if (steps.some(isWildcard)) return [];
  const { cursors, taken } = bestMatch(scope, steps, document, true);
  if (taken < steps.length) return [];
  const byNode = new Map(cursors.map((cursor) => [cursor.shown.node, cursor]));
  return [...byNode.values()].slice(1);
}
