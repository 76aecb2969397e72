export { yaml } from './adapter.js';
export type { YamlOptions } from './adapter.js';
export type { SchemaName } from './parse/tree/schema.js';
