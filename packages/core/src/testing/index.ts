export { assertAdapter, checkAdapter } from './check-adapter.js';
export type { CheckOptions, Sample } from './check-adapter.js';
