import type { Editor } from '../edit/editor.js';
import type { Limits } from '../limits.js';
import type { PathKey, Step } from '../path/steps.js';
import type { Entry, Node, Span } from '../tree/nodes.js';
import type { Value } from '../values/value.js';
import type { FormatTraits, Naming } from './traits.js';

/** Teaches a locator one format. Only `name`, `files` and `parse` are required. */
export interface FormatAdapter {
  /** What `format` and `--format` call it, in lower case. */
  readonly name: string;
  /** Other names that choose this adapter, such as dialects. `context.format` tells which did. */
  readonly aliases?: readonly string[];
  /**
   * The base names that it claims, in any letter case; `*` stands for any text (`*.yaml`). Of several
   * adapters, the one with the longest pattern wins, then the first.
   */
  readonly files: readonly string[];
  /**
   * Reports a syntax error as a diagnostic and returns all that can still be read. Throws only
   * `PathspanError`: `depthError` when collections nest deeper than `context.limits.maxDepth`.
   */
  parse(text: string, context: ParseContext): ParseResult;
  /**
   * How sure it is that a text of unknown format is its own, from a quick look at the start: 0 is
   * no, 0.5 plausible, 1 unmistakable. The surest adapter gets the text.
   */
  recognize?(text: string): number;
  /** Paths may go on into strings that this adapter recognises and parses without an error. */
  readonly embeddable?: boolean;
  /**
   * Other spellings: what `steps[index]` and the steps after it may stand for at `node`, which was
   * found at `path`. Asked only when the literal reading of a path falls short.
   */
  respell?(
    node: Node,
    steps: readonly Step[],
    index: number,
    path: readonly PathKey[],
  ): readonly Respelling[];
  /**
   * The only readings of `steps[index]` at `node`, where the literal one would be wrong; `undefined`
   * everywhere else. An empty list ends the path there. Of readings that get equally far, the first
   * is the answer and the others are its doubt. This is asked at every step of every lookup, so it
   * must be quick, and should call `path` last.
   */
  overrule?(
    node: Node,
    steps: readonly Step[],
    index: number,
    path: () => readonly PathKey[],
  ): readonly Respelling[] | undefined;
  /**
   * `overrule` never changes the answer for an array of keys and indexes that exists as it is and
   * leaves out no index, like a location's `path`. Looking up such a path can then skip it.
   */
  readonly keepsFullPaths?: boolean;
  /**
   * Writes one value a document, ending in a line break. Throws `unwritableError` for what the
   * format cannot hold, several documents included.
   */
  stringify?(documents: readonly Value[], options: WriteOptions): string;
  readonly editor?: Editor;
  /** Facts about the format, or about the dialect that `naming` chooses. */
  traits?(naming: Naming): FormatTraits;
}

export interface ParseContext {
  /** The name or alias that was asked for; `undefined` if file name or content chose the adapter. */
  readonly format?: string | undefined;
  readonly filename?: string | undefined;
  readonly limits: Limits;
  /** The locator's adapter of that name, for a format that holds another. */
  adapter(name: string): FormatAdapter | undefined;
}

export interface ParseResult {
  /** The root of each document. A text may have none. */
  readonly documents: readonly Node[];
  /** May be a getter, as in `LazyResult`: core reads it only when asked for diagnostics. */
  readonly diagnostics?: readonly Problem[];
}

/** A diagnostic as an adapter gives it, with offsets. */
export interface Problem extends Span {
  readonly severity: 'error' | 'warning';
  /** The cause and, where there is one, the remedy; without the file or the place. */
  readonly message: string;
  /** A stable name for the kind of problem, such as `duplicate-key`. */
  readonly code?: string | undefined;
}

/** Says that the next `steps` steps of a path (maybe none) stand for the literal `route`. */
export interface Respelling {
  readonly steps: number;
  /** Keys and indexes from the node; not empty. A route that does not exist is ignored. */
  readonly route: readonly PathKey[];
  /** Where a mapping on the route repeats a key: the entries to take instead of the last ones. */
  readonly entries?: readonly Entry[];
  /** The steps name one of several things that this node declares, so it cannot be edited as that one. */
  readonly shared?: boolean;
  /** The text does not settle whether the steps' index means this route, so `doubt` answers `order`. */
  readonly unsettled?: boolean;
}

export interface WriteOptions {
  /** The name or alias that was asked for. */
  readonly format: string;
  /** Spaces a level; the adapter's own default if `undefined`. */
  readonly indent?: number | undefined;
  /** Keys in the order of their UTF-16 units. */
  readonly sortKeys?: boolean | undefined;
}
