import type { Path, Range, Value } from '@pathspan/core';

export type Severity = 'error' | 'warning' | 'info';

/** What to do at a finding's path. */
export type Fix = { readonly set: Value } | { readonly delete: true };

/** A resource's kind or name where the tool does not tell it. */
export const UNTOLD = '*';

/** A Kubernetes object, for tools that name a document by what it declares. */
export interface Resource {
  /** As the object declares it, or as the API's plural (`deployments`). `*` fits any kind. */
  readonly kind: string;
  /** `*` fits any name. */
  readonly name: string;
  readonly apiVersion?: string | undefined;
  /** `''` if the tool says that the object has none, `undefined` if the tool does not say. */
  readonly namespace?: string | undefined;
}

/**
 * One thing that a finding may mean, where only the file can tell. For example, a tool names a
 * container without saying whether it is among `containers` or `initContainers`.
 */
export interface Reading {
  readonly path: Path;
  /** The reading holds if this entry exists. By default that is the entry at `path`. */
  readonly given?: Path | undefined;
  /** It is as likely as the reading before it. If several such hold, the match is uncertain. */
  readonly rival?: boolean | undefined;
}

/** What a tool says is wrong. With no `path`, `document`, `resource` or `line`: the whole file. */
export interface Finding {
  /**
   * A file, a Terraform folder, or a folder in which to search for `resource`. It is `''` if the
   * finding is about generated text and names no file.
   */
  readonly file: string;
  readonly path?: Path | undefined;
  readonly message: string;
  /** Any value of the caller's. It comes back in the `json` output. */
  readonly id?: Value | undefined;
  readonly rule?: string | undefined;
  /** `error` by default. */
  readonly severity?: Severity | undefined;
  /** A score from 0 to 10, for SARIF's `security-severity`. */
  readonly securitySeverity?: number | undefined;
  /** Counted from 0. */
  readonly document?: number | undefined;
  readonly fix?: Fix | undefined;
  /** The object that `path` starts from: a document, or an item of a `List`. */
  readonly resource?: Resource | undefined;
  /** The tool's own line. It counts where there is no path, or where the path has no match. */
  readonly line?: number | undefined;
  /** A place that is already known, such as a diagnostic's. It takes precedence over `path`. */
  readonly range?: Range | undefined;
  /** What the rule is about, and where to read more. */
  readonly description?: string | undefined;
  readonly url?: string | undefined;
  /** The first of these that holds is used in place of `path`. */
  readonly readings?: readonly Reading[] | undefined;
  /**
   * Some steps of `path` may be labels of a union's members, which are not in the file. With
   * `'inner'`, the last step is known to be none.
   */
  readonly hasLabels?: boolean | 'inner' | undefined;
  /**
   * `path` leaves out the indexes of lists, and leads to a value of this type: `string`, `number`,
   * `bool`, `array` or `object`.
   */
  readonly foundType?: string | undefined;
  /**
   * Whether `path` counts blocks as a Terraform plan does, which is not the order in which they are
   * written. By default an address does so unless `file` is a Terraform file.
   */
  readonly plan?: boolean | undefined;
  /** The finding is about the values of the Helm chart of this name, and `path` starts from them. */
  readonly chart?: string | undefined;
}
