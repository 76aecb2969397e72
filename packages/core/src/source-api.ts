import type { Edit } from './edit/editor.js';
import type { Diagnostic, Doubt, Location, Position } from './location.js';
import type { IssuePath, Path } from './path/segments.js';
import type { Storage } from './text/storage.js';
import type { Node, Span } from './tree/nodes.js';
import type { Value } from './values/value.js';

export interface PathOptions {
  /** The only document to look in, counted from 0. A `[DocId: n]` in the path takes precedence. */
  readonly document?: number | undefined;
}

/** A parsed file. It never changes: an edit gives a new text to parse. */
export interface Source extends Storage {
  /** Decoded, without a byte-order mark. */
  readonly text: string;
  readonly filename: string | undefined;
  /** The name of the adapter that parsed it. */
  readonly format: string;
  /** In source order. With an error among them, values are only what could still be read. */
  readonly diagnostics: Diagnostic[];
  /** The adapter's tree: the root of each document. */
  readonly documents: readonly Node[];
  /** If the text was read as a template: its actions, such as `{{ x }}`, in source order. */
  readonly templateActions?: readonly Span[] | undefined;
  /** The place of a path, or the nearest that exists. With wildcards, the first match. */
  locate(path: Path | IssuePath, options?: PathOptions): Location;
  /** Every exact match, in source order. */
  locateAll(path: Path | IssuePath, options?: PathOptions): Location[];
  /**
   * Why the path may mean another place than the one that `locate` gives, or `undefined` if the
   * text settles it. This is a search of its own, which no other method pays for.
   */
  doubt(path: Path | IssuePath, options?: PathOptions): Doubt | undefined;
  /** The innermost entry at a position; without `column`, the first on that line. */
  pathAt(position: { line: number; column?: number | undefined }): Location;
  /** For a path that is not exact: an existing key or name close to its first missing step. */
  suggest(path: Path | IssuePath, options?: PathOptions): string | undefined;
  /** The plain value; `undefined` unless the match is exact. */
  get(path: Path | IssuePath, options?: PathOptions): Value | undefined;
  /** One plain value for each document. */
  values(): Value[];
  /** Warnings about the tags and digits that plain values lose: in the whole file, or below `path`. */
  losses(path?: Path, options?: PathOptions): Diagnostic[];
  /** The edits that give every match of a path this value, adding what is missing. */
  set(path: Path, value: Value, options?: PathOptions): Edit[];
  /** The edits that remove every match of a path. */
  delete(path: Path, options?: PathOptions): Edit[];
  /** The line and column of an offset into `text`. */
  positionAt(offset: number): Position;
  /** The text of a line, counted from 1, without its line break; `undefined` past the end. */
  lineText(line: number): string | undefined;
}
