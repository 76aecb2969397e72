import { isValueObject } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import { fault } from '../evaluate/fault.js';
import type { Faults } from '../evaluate/fault.js';
import type { Rule } from '../evaluate/run.js';
import { requiredKeys, schemasOf } from './keys.js';
import { allKeys, listValues, quotePattern } from './wording.js';

const ANNOTATION = /^(?:title|description|\$.*|x-.*|allOf|default|examples)$/;

/** Says why it is a fault that a value fits several branches of a `oneOf`. */
export function explainSeveral(passing: readonly Rule[], value: Value): Faults {
  const required = passing.map((rule) => [...new Set(schemasOf(rule).flatMap(requiredKeys))]);
  const telling = required.map((keys) =>
    keys.filter((key) => !required.every((others) => others.includes(key))),
  );
  const groups = [...new Set(telling.map(allKeys))];
  if (!isValueObject(value) || groups.length < 2 || groups.includes('')) {
    return fault('oneOf', 'must match exactly one schema in oneOf, but matches several');
  }
  return fault(
    'oneOf',
    `must have only one of these, which exclude each other: ${groups.join(', ')}`,
  );
}

/** The keywords of a schema that say something about a value. */
function assertionsOf(schema: ValueObject): string[] {
  return Object.keys(schema).filter((keyword) => !ANNOTATION.test(keyword));
}

/** The sets of keys that a schema asks for, if it asks for nothing else and the object has them. */
function presentGroups(schema: Value, object: ValueObject): string[][] {
  if (!isValueObject(schema)) return [];
  const [keyword, ...others] = assertionsOf(schema).filter((name) => name !== 'type');
  if (keyword === undefined || others.length > 0) return [];
  const branches = schema.anyOf ?? schema.oneOf;
  if (Array.isArray(branches)) return branches.flatMap((branch) => presentGroups(branch, object));
  const keys = requiredKeys(schema);
  return keys.length > 0 && keys.every((key) => Object.hasOwn(object, key)) ? [keys] : [];
}

function refusedKeys(keys: readonly string[]): Faults {
  if (keys.length === 1) {
    return [{ keyword: 'not', path: keys, text: `must NOT have property ${allKeys(keys)}` }];
  }
  return fault('not', `must NOT have ${allKeys(keys)} together`);
}

function refusal(schema: ValueObject, value: Value): string {
  const { type, pattern, format } = schema;
  const assertions = assertionsOf(schema);
  if (assertions.length === 0) return 'is not allowed';
  if ('const' in schema || 'enum' in schema) return `must NOT be ${listValues([value])}`;
  const conditions = assertions.filter((keyword) => keyword !== 'type');
  if (conditions.length === 0) return `must NOT be ${([type].flat() as string[]).join(' or ')}`;
  if (conditions.length === 1) {
    if (typeof pattern === 'string') return `must NOT match pattern ${quotePattern(pattern)}`;
    if (typeof format === 'string') return `must NOT match format "${format}"`;
  }
  if (typeof value !== 'object' || value === null) return `must NOT be ${listValues([value])}`;
  const keys = isValueObject(value) ? requiredKeys(schema) : [];
  return keys.length > 0 ? `must NOT have ${allKeys(keys)} as given here` : 'must NOT be valid';
}

/** Says what a value must not be, given the schema of a `not` that it fits. */
export function explainNot(rule: Rule, value: Value): Faults {
  const schemas = schemasOf(rule);
  const schema: ValueObject = Object.fromEntries(schemas.flatMap((one) => Object.entries(one)));
  const required = [...new Set(schemas.flatMap(requiredKeys))];
  if (required.length > 0) schema.required = required;
  const groups = isValueObject(value) ? presentGroups(schema, value) : [];
  return groups.length > 0 ? groups.flatMap(refusedKeys) : fault('not', refusal(schema, value));
}
