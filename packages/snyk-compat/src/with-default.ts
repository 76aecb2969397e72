// The entry for ES modules. The original is CommonJS, so they can also take it as a default import.
export * from './index.js';
export * as default from './index.js';
