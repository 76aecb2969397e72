// Findings in
export { readFindings, TOOLS } from './read/read-findings.js';
export type { ReadOptions, Tool } from './read/read-findings.js';
export type { Finding, Fix, Reading, Resource, Severity } from './finding.js';

// Findings at their places
export { annotate } from './annotate/annotate.js';
export type { FindingInput } from './annotate/annotate.js';
export type {
  AnnotateOptions,
  FileReader,
  Folder,
  FolderMatch,
  FrameStyle,
} from './annotate/options.js';
export type {
  Annotation,
  BytePosition,
  Region,
  Replacement,
  Report,
  Suggestion,
  TrailPlace,
  Warning,
} from './annotation.js';

// Annotations out
export { formatReport, OUTPUTS } from './write/format-report.js';
export type { Output } from './write/format-report.js';
export type { FormatOptions } from './write/reporter.js';
export { harmlessJson, withoutCommands } from './write/log-safety.js';

// Places
export { describeDoubt } from './place/describe-doubt.js';
export { describeMiss } from './place/describe-miss.js';
export { describeTrail } from './place/describe-trail.js';
export { headRange } from './place/head-range.js';

// Text for a terminal
export { codeFrame } from './terminal/code-frame.js';
export type { FrameOptions } from './terminal/code-frame.js';
export { palette } from './terminal/palette.js';
export type { Paint, Palette } from './terminal/palette.js';
export { printable } from './terminal/printable.js';
export { unifiedDiff } from './terminal/unified-diff.js';
export type { DiffOptions } from './terminal/unified-diff.js';
