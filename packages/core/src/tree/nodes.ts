import type { TextMap } from '../text/text-map.js';
import type { Value } from '../values/value.js';
import type { TemplateLogic } from './template-logic.js';

/** A stretch of the text that an adapter was given: 0-based UTF-16 offsets, `end` exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * What an adapter makes of a text. Any member may be a getter that does its work on first use, as
 * long as it then keeps returning the same objects: core tells nodes apart by identity.
 */
export type Node = MappingNode | SequenceNode | ScalarNode | AliasNode;
export type CollectionNode = MappingNode | SequenceNode;

/**
 * `start` and `end` hold the value's own text: with its quotes or brackets, without a tag or anchor
 * before it, without blanks or comments after it. A list item is pointed at by its `start`.
 */
interface NodeBase extends Span {
  readonly tag?: Tag | undefined;
  /**
   * For a collection whose parts are spread over the file (a TOML table, HCL blocks of one type): a
   * span around all of them, keys included. `start` and `end` then hold its first part.
   */
  readonly extent?: Span | undefined;
  /** For a collection in a template: which of its members the template may leave out or repeat. */
  readonly logic?: TemplateLogic | undefined;
}

/** A type that the text gives a node and that a plain value cannot hold. The span is its text. */
export interface Tag extends Span {
  /** As a message should name it: `!Ref`, `date-time`. */
  readonly name: string;
  /** The key of the tag's long form (`Fn::If` for `!If`). A path may name it or leave it out. */
  readonly key?: string | undefined;
  /** The plain value is `{ [key]: value }`. Otherwise it loses the tag, and `losses` says so. */
  readonly wraps?: boolean | undefined;
}

export interface MappingNode extends NodeBase {
  readonly kind: 'mapping';
  /** In source order, duplicates included. */
  readonly entries: readonly Entry[];
  /**
   * Repeated keys are a template's alternatives: a path that the last lacks may be in an earlier one.
   * A node that has `logic` says more exactly which are.
   */
  readonly branches?: boolean | undefined;
}

export interface Entry {
  /** Decoded, and a string whatever its type in the text. */
  readonly key: string;
  /** The key's text, with its quotes. Equal offsets mean that the key is not written here. */
  readonly keyStart: number;
  readonly keyEnd: number;
  readonly value: Node;
  /** Where to point, if not at `keyStart`: the header of a block, for one of its labels. */
  readonly point?: number | undefined;
  /**
   * The value is a mapping, or a list of them, maybe behind aliases, that lends this mapping the
   * keys that it lacks. Of a list the earlier mapping wins, and of several merge keys the later.
   */
  readonly merge?: boolean | undefined;
}

export interface SequenceNode extends NodeBase {
  readonly kind: 'sequence';
  readonly items: readonly Node[];
  /** The items are repeated blocks rather than a written list, so a path may leave out the index. */
  readonly blocks?: boolean | undefined;
  /** For a table: the names in its header, and how many of them the widest row has cells for. */
  readonly header?: { readonly names: readonly string[]; readonly filled: number } | undefined;
  /**
   * A new node for an item that is built on demand. Core looks through a long list with these, so
   * that a search by name does not keep every item built.
   */
  peek?(index: number): Node;
}

export interface ScalarNode extends NodeBase {
  readonly kind: 'scalar';
  readonly value: Value;
  /** The number is a float although its text does not show it, as in `!!float 2`. */
  readonly float?: boolean | undefined;
  /**
   * The collection that an expression spells out, such as the argument of `jsonencode(…)`. Paths go
   * on into it; `value` stays the scalar's value. It holds only what the text decides.
   */
  readonly inner?: Node | undefined;
  /**
   * A string's content with the place of each character, for paths into a document inside it;
   * `undefined` forbids them. Without this member, core manages strings that are written verbatim.
   */
  content?(): TextMap | undefined;
}

export interface AliasNode extends NodeBase {
  readonly kind: 'alias';
  /** Never an alias itself; it may contain this one. `undefined` if there is no such anchor. */
  readonly target: Node | undefined;
}
