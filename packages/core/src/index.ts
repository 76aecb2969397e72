// Locating
export { createLocator } from './locator.js';
export type { ChunkOptions, DecodeOptions, Encoding, Storage } from './text/storage.js';
export type { Locator, LocatorOptions, ParseOptions } from './api.js';
export type { PathOptions, Source } from './source-api.js';
export type { Diagnostic, Doubt, Location, Position, Range } from './location.js';
export { PathspanError } from './error.js';
export type { ErrorCode, ErrorDetails } from './error.js';
export { DEFAULT_LIMITS } from './limits.js';
export type { Limits } from './limits.js';
export { formatPath } from './path/format-path.js';
export { hasWildcard, parsePath } from './path/parse-path.js';
export type { IssuePath, Path, Segment } from './path/segments.js';
export type { PathKey, Step } from './path/steps.js';
export type { Value, ValueObject } from './values/value.js';
export { applyEdits } from './edit/apply-edits.js';
export type { Edit } from './edit/editor.js';
export { decode } from './text/encoding.js';
export { encode } from './text/encode.js';
export { planEach, planEdit, planTogether } from './edit/plan.js';
export type { EditedEntry, EditPlan, EditRequest, JointPlan } from './edit/plan.js';
export { decodeChunks } from './text/decode-chunks.js';
export type { Chunks } from './text/decode-chunks.js';
export type { DecodedPiece } from './text/byte-decoder.js';

// Tracing
export type { ResourceName, Trace, TraceOptions, Tracer, TrailStep } from './trace/tracer.js';

// Writing an adapter
export type {
  FormatAdapter,
  ParseContext,
  ParseResult,
  Problem,
  Respelling,
  WriteOptions,
} from './adapter/format-adapter.js';
export type {
  AliasNode,
  CollectionNode,
  Entry,
  MappingNode,
  Node,
  ScalarNode,
  SequenceNode,
  Span,
  Tag,
} from './tree/nodes.js';
export { LazyResult } from './adapter/lazy-result.js';
export { duplicateKey } from './tree/duplicates.js';
export { findEntry } from './tree/lookup.js';
export { editError, unwritableError } from './error.js';
export { depthError, sizeError } from './limits.js';
export { codePointName } from './text/code-point.js';
export { TextMap } from './text/text-map.js';
export { integerValue, isValueObject, setKey } from './values/value.js';
export { orderedEntries, writeJson } from './values/write-json.js';

// Writing an editor
export type { Editor, EditSite, Link } from './edit/editor.js';
export { appendMember, hasMemberLines, memberSpans, removeMember } from './edit/bracketed.js';
export type { Bracketed } from './edit/bracketed.js';
export {
  indentAt,
  lineEnd,
  lineStart,
  newlineAt,
  nextLineStart,
  reindent,
  skipBlanks,
  skipBlanksBack,
  startsLine,
  wholeLines,
} from './edit/layout.js';
