// Schemas
export { compileSchema } from './compile-schema.js';
export type { CompileOptions, Schema, Violation } from './schema.js';
export type { DraftName } from './references/drafts.js';
export type { LoadSchema, SchemaDocument } from './references/registry.js';

// Kubernetes' custom resource definitions
export { compileDefinitions } from './kubernetes/compile-definitions.js';
export { holdsDefinitions } from './kubernetes/definitions.js';

// Parsed files
export { validateSource } from './source/validate-source.js';
export type { ValidateOptions, Validation } from './source/validate-source.js';
export { namedSchemas } from './source/named-schemas.js';
export type { NamedSchema } from './source/named-schemas.js';
