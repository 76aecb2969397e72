import type { Location, Range } from '../location.js';
import type { Path } from '../path/segments.js';
import type { PathKey } from '../path/steps.js';
import type { PathOptions, Source } from '../source-api.js';

/** A Kubernetes object, as it is generated. */
export interface ResourceName {
  readonly kind: string;
  readonly name: string;
  readonly namespace?: string | undefined;
}

/** A place that a value passes on its way into the generated text, or one of the value's parts. */
export interface TrailStep {
  readonly file: string;
  readonly source: Source;
  /** The text to mark. Its start is the place to point at. */
  readonly range: Range;
  /** A few words that read well before the place, as in `printed by deployment.yaml:21`. */
  readonly role: string;
}

/** The line to change for a path in generated text. */
export interface Trace {
  /** The folder or file that the caller named, joined with the way to the file. */
  readonly file: string;
  readonly source: Source;
  /**
   * The place in `file`. The match is `nearest` if a step of the path is missing, or if the origin
   * is not certain.
   */
  readonly location: Location;
  /** What was found in the generated document, with names turned into indexes. */
  readonly path: PathKey[];
  readonly resource?: ResourceName | undefined;
  /** From the answer outwards. */
  readonly trail: TrailStep[];
  /**
   * What a reader must know of the answer, beyond a missing step: why the origin is not certain,
   * or which other resources the path fits. It never holds a generated value, which may be secret.
   */
  readonly note?: string | undefined;
}

export interface TraceOptions extends PathOptions {
  /**
   * The path was taken from a Terraform plan, which lists a set of blocks in an order of its own.
   * Without that plan, such an index is uncertain.
   */
  readonly fromPlan?: boolean | undefined;
}

/** Answers for what a source produces. The source is built once, before the tracer is returned. */
export interface Tracer {
  /** The origin of a path, or of the nearest entry that exists. With wildcards, the first match. */
  trace(path: Path, options?: TraceOptions): Trace;
  /** The origin of every entry of the generated text that the path matches exactly. */
  traceAll(path: Path, options?: TraceOptions): Trace[];
  /** The rendered chart or the built overlay, in which a finding's resource can be looked up. */
  readonly generated?: Source | undefined;
  /** What made the answers less precise than they could be, each as a sentence. */
  readonly warnings: readonly string[];
  /** The likely cause, as a clause, when a finding names a resource that `generated` lacks. */
  readonly absenceHint?: string | undefined;
}
