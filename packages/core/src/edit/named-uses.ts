import { readPath } from '../path/parse-path.js';
import { allMatches } from '../resolve/all-matches.js';
import type { Scope } from '../resolve/best-match.js';
import type { Cursor } from '../resolve/cursor.js';
import type { Node } from '../tree/nodes.js';
import { addTo } from './change.js';
import type { Target } from './find-targets.js';
import { aliasesIn } from './refusals.js';

function isDirect(cursor: Cursor): boolean {
  return cursor.chain().every(({ move, route }) => move !== 'alias' && !route);
}

function isInsideAnchor({ parent }: Cursor): boolean {
  const chain = parent?.chain() ?? [];
  return chain.some(({ node }) => aliasesIn(chain[0]!.node).has(node));
}

function pathsByNode(cursors: readonly Cursor[]): Map<Node, string[]> {
  const paths = new Map<Node, string[]>();
  for (const { shown } of cursors) addTo(paths, shown.node, JSON.stringify(shown.path()));
  return paths;
}

/**
 * A wildcard may match an entry inside an anchor, and also every place to which aliases and merges
 * bring that entry. One edit of the entry then changes only what was named. This marks such targets,
 * and leaves out the matches that only repeat them.
 */
export function foldNamedUses(scope: Scope, targets: readonly Target[]): readonly Target[] {
  const cursors = targets.map(({ cursor }) => cursor.shown);
  const anchored = cursors.filter((it) => isDirect(it) && isInsideAnchor(it));
  if (anchored.length === 0) return targets;
  const documents = [...new Set(anchored.map(({ document }) => document))];
  const { steps } = readPath('**');
  const uses = pathsByNode(documents.flatMap((document) => allMatches(scope, steps, document)));
  const named = pathsByNode(cursors);
  const folded = new Set<Node>();
  for (const { node } of anchored) {
    const paths = new Set(named.get(node));
    if (uses.get(node)?.every((path) => paths.has(path))) folded.add(node);
  }
  return targets.flatMap((target): Target | [] => {
    const { shown } = target.cursor;
    if (!folded.has(shown.node)) return target;
    return isDirect(shown) ? { ...target, namedEverywhere: shown.node } : [];
  });
}
