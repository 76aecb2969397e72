import type { Value } from '@pathspan/core';
import { compileDefinitions } from './kubernetes/compile-definitions.js';
import { holdsDefinitions } from './kubernetes/definitions.js';
import { compileJsonSchema } from './schema.js';
import type { CompileOptions, Schema } from './schema.js';

/**
 * Compiles a JSON Schema or a Kubernetes custom resource definition. It throws a `PathspanError` if
 * the schema is malformed or one of its references leads to nothing.
 */
export function compileSchema(schema: Value, options: CompileOptions = {}): Schema {
  return holdsDefinitions(schema) && !options.fragment
    ? compileDefinitions([schema], options)
    : compileJsonSchema(schema, options);
}
