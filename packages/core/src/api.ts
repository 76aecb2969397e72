import type { FormatAdapter, WriteOptions } from './adapter/format-adapter.js';
import type { Limits } from './limits.js';
import type { Source } from './source-api.js';
import type { DecodeOptions } from './text/storage.js';
import type { Value } from './values/value.js';

export interface LocatorOptions {
  readonly adapters: readonly FormatAdapter[];
  readonly limits?: Partial<Limits> | undefined;
}

export interface ParseOptions extends DecodeOptions {
  /** Chooses the adapter, and names the file in errors. */
  readonly filename?: string | undefined;
  /** An adapter's name or alias. It takes precedence over the file name, and that over the content. */
  readonly format?: string | undefined;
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
