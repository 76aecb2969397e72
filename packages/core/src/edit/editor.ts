import type { ParseContext } from '../adapter/format-adapter.js';
import type { PathKey } from '../path/steps.js';
import type { CollectionNode, Entry, Node } from '../tree/nodes.js';
import type { Value } from '../values/value.js';

/** Replaces `[start, end)` of a source's text with `text`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/**
 * How a format spells a change. Core finds the place, refuses what is unsafe (aliases, anchors in
 * use, ambiguity, syntax errors, paths inside strings), and checks the result by parsing it. An
 * editor throws `editError` for what its format cannot do.
 */
export interface Editor {
  /** Gives `site.node`, maybe the root, a new value. */
  replace(site: EditSite, value: Value): Edit[];
  /**
   * Adds `key` to the mapping `site.node`, or, if `key` is a number, appends to the list. Missing
   * parents arrive inside `value`. If `site.node` is a null, core calls `replace` instead.
   */
  insert(site: EditSite, key: PathKey, value: Value): Edit[];
  /** Takes `site.node` and its key out of its parent. Parents that become empty may vanish too. */
  remove(site: EditSite): Edit[];
  /** Writes the first document into a text that has none. */
  create?(text: string, value: Value, context: ParseContext): Edit[];
  /** What a written value reads back as, where that differs: a CSV cell makes `5` into `'5'`. */
  readBack?(value: Value): Value;
}

export interface EditSite {
  readonly text: string;
  readonly context: ParseContext;
  /** The root of the document. */
  readonly root: Node;
  /** The way from the root to `node`; empty if `node` is the root. */
  readonly trail: readonly Link[];
  readonly node: Node;
}

/** One step from a collection to a child. In a scalar's `inner`, `parent` is that inner node. */
export interface Link {
  readonly parent: CollectionNode;
  readonly key: PathKey;
  /** `undefined` in a list. */
  readonly entry: Entry | undefined;
  readonly node: Node;
}
