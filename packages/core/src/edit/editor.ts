import type { ParseContext } from '../adapter/format-adapter.js';
import type { PathKey } from '../path/steps.js';
import type { CollectionNode, Entry, Node, ScalarNode } from '../tree/nodes.js';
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
  /** Gives `site.node`, which may be the root, a new value. */
  replace(site: EditSite, value: Value): Edit[];
  /**
   * Adds `key` to the mapping `site.node`, or, if `key` is a number, appends to the list. Missing
   * parents arrive inside `value`. If `site.node` is a null, core calls `replace` instead.
   */
  insert(site: EditSite, key: PathKey, value: Value): Edit[];
  /**
   * Adds an item to a list, before the item `site.node`. With this member, core sets a collection
   * by changing only the members that differ. Without it, `replace` is given the whole collection.
   */
  insertBefore?(site: EditSite, value: Value): Edit[];
  /** Takes `site.node` and its key out of its parent. Parents that become empty may vanish too. */
  remove(site: EditSite): Edit[];
  /** Writes the first document into a text that has none. */
  create?(text: string, value: Value, context: ParseContext): Edit[];
  /** What a written value reads back as, where that differs: a CSV cell makes `5` into `'5'`. */
  readBack?(value: Value): Value;
  /** Looks at each string that an edit has written, for a meaning that its value does not show. */
  review?(written: WrittenString): Review | undefined;
  /** Throws if edits would harm a part of the text that is in no value, such as a template's logic. */
  check?(site: Pick<EditSite, 'text' | 'context' | 'root'>, edits: readonly Edit[]): void;
  /** Whether a scalar may stand in the place of a collection that has lost all its members. */
  standsForEmpty?(text: string, node: ScalarNode): boolean;
}

/** A string in the text after an edit. */
export interface WrittenString {
  readonly text: string;
  readonly context: ParseContext;
  readonly node: ScalarNode;
  readonly value: string;
  /** The keys and indexes from the document's root. */
  readonly path: readonly PathKey[];
  /** The scalar that stood in its place, if one did. */
  readonly replaced: { readonly written: string; readonly value: Value } | undefined;
  /** A person typed it without quotes. */
  readonly unquoted: boolean;
}

export interface Review {
  /** The text that must stand in the string's place, whatever value that text has. */
  readonly spelling?: string;
  readonly warning?: string;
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
