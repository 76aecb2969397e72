// Plumbing that adapters and tracers share. Programs that only locate or edit need none of it.
export { generatedTracer } from '../trace/generated-tracer.js';
export type { GeneratedText, Origin } from '../trace/generated-tracer.js';
export { checkMemory, hasMemoryFor } from '../memory/check-memory.js';
