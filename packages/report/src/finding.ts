import type { Path, Range, Value } from '@pathspan/core';

export type Severity = 'error' | 'warning' | 'info';

/** What to do at a finding's path. */
export type Fix = { readonly set: Value } | { readonly delete: true };

/** A Kubernetes object, for tools that name a document by what it declares. */
export interface Resource {
  readonly kind: string;
  readonly name: string;
  readonly apiVersion?: string | undefined;
}

/** What a tool says is wrong. With no `path`, `document`, `resource` or `line`: the whole file. */
export interface Finding {
  readonly file: string;
  readonly path?: Path | undefined;
  readonly message: string;
  readonly rule?: string | undefined;
  /** `error` by default. */
  readonly severity?: Severity | undefined;
  /** Counted from 0. */
  readonly document?: number | undefined;
  readonly fix?: Fix | undefined;
  /** The object that `path` starts from: a document, or an item of a `List`. */
  readonly resource?: Resource | undefined;
  /** The tool's own line. It counts where there is no path, or the file cannot be read. */
  readonly line?: number | undefined;
  /** A place that is already known, such as a diagnostic's. It beats `path`. */
  readonly range?: Range | undefined;
  /** What the rule is about, and where to read more. */
  readonly description?: string | undefined;
  readonly url?: string | undefined;
}
