import { PathspanError } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import { toPointer } from '../references/addresses.js';
import { nameOf } from '../references/registry.js';
import type { SchemaDocument } from '../references/registry.js';

function keysTo(wanted: ValueObject, value: Value): string[] | undefined {
  if (value === wanted) return [];
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [key, member] of Object.entries(value)) {
    const keys = keysTo(wanted, member);
    if (keys) return [key, ...keys];
  }
  return undefined;
}

/** The error for a malformed keyword. It names the keyword's place and never quotes its value. */
export function invalidSchema(
  document: SchemaDocument,
  schema: ValueObject,
  keyword: string,
  expected: string,
): PathspanError {
  const pointer = toPointer([...(keysTo(schema, document.schema) ?? []), keyword]);
  const message = `schema is invalid: ${nameOf(document)}#${pointer} must be ${expected}`;
  return new PathspanError('INVALID_ARGUMENT', message);
}
