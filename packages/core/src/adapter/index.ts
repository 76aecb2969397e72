// Plumbing that adapters and tracers share. Programs that only locate or edit need none of it.
export { generatedTracer } from '../trace/generated-tracer.js';
export type { GeneratedText, Origin } from '../trace/generated-tracer.js';
export { checkMemory, hasMemoryFor } from '../memory/check-memory.js';
export type { IndexRange, TemplateLogic } from '../tree/template-logic.js';
export { lastAtOrBelow } from '../text/sorted.js';
export { readCondition } from '../path/condition.js';
export type { Condition } from '../path/condition.js';
export { readPath, restOfPath } from '../path/parse-path.js';
export type { Query } from '../path/query.js';
export { positionIn } from '../path/steps.js';
export type { FormatTraits, Naming, TableStreams } from './traits.js';
export { checkMemoryForMember, joinChecked, TextBuilder } from '../memory/growth.js';
export {
  copyNotes,
  floatText,
  hasNotes,
  headerOf,
  holdsFloat,
  isWholeFloat,
  mayBeReordered,
  noteFloat,
  noteOrder,
  orderedKeys,
} from '../values/notes.js';
export { prependMember } from '../edit/bracketed.js';
export type { Review, WrittenString } from '../edit/editor.js';
export { editDistance } from '../resolve/suggest.js';
