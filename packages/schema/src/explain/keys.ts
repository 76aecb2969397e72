import { isValueObject } from '@pathspan/core';
import type { ValueObject } from '@pathspan/core';
import type { Rule } from '../evaluate/run.js';

/** A rule, and those that always apply with it. */
export function rulesOf(rule: Rule): Rule[] {
  const rules = new Set([rule]);
  for (const { parts } of rules) for (const part of parts) rules.add(part);
  return [...rules];
}

export function schemasOf(rule: Rule): ValueObject[] {
  return rulesOf(rule)
    .map(({ schema }) => schema)
    .filter(isValueObject);
}

export function declaredKeys(rule: Rule): string[] {
  return schemasOf(rule).flatMap(({ properties }) =>
    isValueObject(properties)
      ? Object.keys(properties).filter((key) => properties[key] !== false)
      : [],
  );
}

export function requiredKeys({ required }: ValueObject): string[] {
  return Array.isArray(required) ? required.filter((key) => typeof key === 'string') : [];
}
