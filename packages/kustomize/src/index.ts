export { isKustomization } from './read/files.js';
export { traceKustomization } from './trace-kustomization.js';
export type { KustomizeOptions } from './trace-kustomization.js';
