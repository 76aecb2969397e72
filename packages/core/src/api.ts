import type { FormatAdapter, WriteOptions } from './adapter/format-adapter.js';
import type { Edit } from './edit/editor.js';
import type { Limits } from './limits.js';
import type { Diagnostic, Location, Position } from './location.js';
import type { Path } from './path/segments.js';
import type { Node } from './tree/nodes.js';
import type { Value } from './values/value.js';

export interface LocatorOptions {
  readonly adapters: readonly FormatAdapter[];
  readonly limits?: Partial<Limits> | undefined;
}

export interface ParseOptions {
  /** Chooses the adapter, and names the file in errors. */
  readonly filename?: string | undefined;
  /** An adapter's name or alias. It beats the file name, which beats the content. */
  readonly format?: string | undefined;
}

export interface PathOptions {
  /** The only document to look in, counted from 0. A `[DocId: n]` in the path beats it. */
  readonly document?: number | undefined;
}

export interface Locator {
  readonly adapters: readonly FormatAdapter[];
  readonly limits: Limits;
  /** Decodes and parses once. A syntax error is a diagnostic, not an exception. */
  parse(input: string | Uint8Array, options?: ParseOptions): Source;
  /** The adapter that `format` names or that claims `filename`, if the locator holds one. */
  adapterFor(options: ParseOptions): FormatAdapter | undefined;
  /** Writes a value as one document. */
  stringify(value: Value, options: WriteOptions): string;
  /** Writes one value a document. */
  stringifyAll(documents: readonly Value[], options: WriteOptions): string;
}

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** How a text was stored. A string counts as UTF-8. */
export interface Storage {
  readonly encoding: Encoding;
  /** It began with a byte-order mark. */
  readonly bom: boolean;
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
  /** The place of a path, or the nearest that exists. With wildcards, the first match. */
  locate(path: Path, options?: PathOptions): Location;
  /** Every exact match, in source order. */
  locateAll(path: Path, options?: PathOptions): Location[];
  /** The innermost entry at a position; without `column`, the first on that line. */
  pathAt(position: { line: number; column?: number | undefined }): Location;
  /** For a path that is not exact: an existing key or name close to its first missing step. */
  suggest(path: Path, options?: PathOptions): string | undefined;
  /** The plain value; `undefined` unless the match is exact. */
  get(path: Path, options?: PathOptions): Value | undefined;
  /** One plain value a document. */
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
