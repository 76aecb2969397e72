import type { Location, Position, Range } from '@pathspan/core';
import type { Finding, Severity } from './finding.js';

export interface BytePosition extends Position {
  /** The column in UTF-8 bytes, counted from 1. */
  byteColumn: number;
}

export interface Region extends Range {
  start: BytePosition;
  end: BytePosition;
}

/** Replaces a region of the file with `text`. */
export interface Replacement extends Region {
  text: string;
}

export interface Suggestion {
  /** Such as `Set spec.replicas to 3`. */
  readonly description: string;
  /** In order; empty if the file already is as the fix asks. */
  readonly edits: readonly Replacement[];
  /** All of `edits` as one, with the text between them. */
  readonly whole: Replacement | undefined;
}

/** A place that a traced value passes on its way into the generated text. */
export interface TrailPlace {
  readonly file: string;
  readonly region: Region;
  /** A few words that read well before the place, as in `printed by deployment.yaml:21`. */
  readonly role: string;
}

/** A finding at its place. It holds no reference to the parsed file. */
export interface Annotation {
  readonly finding: Finding;
  /** As the `FileReader` names it. For a folder or a traced finding, it is the file found. */
  readonly file: string;
  readonly severity: Severity;
  /** `none` at the start of the file, where that cannot be read. */
  readonly location: Location;
  /** The tight range to mark, on one line. */
  readonly region: Region;
  /** The aliases and merges through which the value arrives. */
  readonly via: readonly Region[];
  /** For a traced finding: the places between this one and the generated text. */
  readonly trail?: readonly TrailPlace[] | undefined;
  /** GitHub's fingerprint of the line, for SARIF. */
  readonly lineHash?: string | undefined;
  /** Why the place is inexact or uncertain. Every output shows it. */
  readonly note: string | undefined;
  readonly suggestion: Suggestion | undefined;
  /** Why the finding's fix cannot be made. */
  readonly refusal: string | undefined;
  /** Code frames and the fix's diff, ready to print. */
  readonly excerpt: string | undefined;
}

/** Something that kept a finding from its place or its fix. `message` names the file. */
export interface Warning {
  readonly file: string;
  readonly message: string;
}

export interface Report {
  /** One for each finding that was not fixed, in the findings' order. */
  readonly annotations: readonly Annotation[];
  /** The findings whose fixes were written, each with the file that changed. */
  readonly fixed: readonly Finding[];
  readonly warnings: readonly Warning[];
}
