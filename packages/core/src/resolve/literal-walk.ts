import { readPath } from '../path/parse-path.js';
import { isPlainElement } from '../path/read-array.js';
import type { IssuePath, Path } from '../path/segments.js';
import { indexOf, type PathKey, type Step } from '../path/steps.js';
import { findEntry } from '../tree/lookup.js';
import type { Entry, Node } from '../tree/nodes.js';
import type { Scope } from './best-match.js';

/** Where a walk arrived. No alias, merge or string lies on the way there. */
export interface Arrival {
  readonly node: Node;
  /** `undefined` for a list's item and for the root. */
  readonly entry: Entry | undefined;
  readonly document: number;
  readonly path: PathKey[];
}

function isPlainStep({ kind }: Step): boolean {
  return kind === 'key' || kind === 'index' || kind === 'name' || kind === 'quoted';
}

/**
 * The fast path of a lookup. It follows plain keys and indexes in the first document that may have
 * them, and gives up at anything else. Where it arrives, the search would arrive first too, which a
 * property test checks. It makes no cursors, and for most arrays no steps.
 */
export function walkLiterally(
  scope: Scope,
  path: Path | IssuePath,
  document: number | undefined,
): Arrival | undefined {
  if (typeof path === 'string') {
    const { steps, document: named } = readPath(path);
    if (!steps.every(isPlainStep)) return undefined;
    const keys = steps.map(({ kind, text, index }) => (kind === 'index' ? index : text));
    return walk(scope, keys, steps, named ?? document ?? 0);
  }
  if (!Array.isArray(path)) return undefined;
  for (let at = 0; at < path.length; at++) if (!isPlainElement(path[at])) return undefined;
  const keys = path as readonly PathKey[];
  const { adapter } = scope.layer;
  if (!adapter.overrule) return walk(scope, keys, undefined, document ?? 0);
  const full = adapter.keepsFullPaths ? walk(scope, keys, undefined, document ?? 0) : undefined;
  // A walk that had to add the index of a block did not follow a full path.
  if (full?.path.length === keys.length) return full;
  return walk(scope, keys, readPath(path).steps, document ?? 0);
}

/**
 * `steps` has one step for each key. Without them, each key counts as a bare key or an index, and
 * the adapter is not asked to overrule.
 */
function walk(
  { layer: { adapter }, documents }: Scope,
  keys: readonly PathKey[],
  steps: readonly Step[] | undefined,
  document: number,
): Arrival | undefined {
  let node = documents[document];
  let entry: Entry | undefined;
  // Most paths are found as they are given, and a copy is quicker to make than a growing array.
  const path = keys.slice();
  let depth = 0;
  const pathSoFar = steps && adapter.overrule && ((): PathKey[] => path.slice(0, depth));
  for (let index = 0; node && index < keys.length; depth++) {
    if (pathSoFar && adapter.overrule?.(node, steps, index, pathSoFar)) return undefined;
    const key = keys[index]!;
    if (node.kind === 'mapping') {
      entry = typeof key === 'string' ? findEntry(node, key) : undefined;
      node = entry?.value;
      index++;
      continue;
    }
    if (node.kind !== 'sequence') return undefined;
    entry = undefined;
    const position = typeof key === 'string' ? indexOf(key) : key;
    if (position >= 0) {
      node = node.items[position];
      path[depth] = position;
      index++;
    } else if (node.blocks && typeof key === 'string' && (!steps || steps[index]!.kind === 'key')) {
      node = node.items[0];
      path.splice(depth, 0, 0);
    } else {
      return undefined;
    }
  }
  return node && { node, entry, document, path };
}
