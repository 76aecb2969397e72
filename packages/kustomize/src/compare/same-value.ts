import { isValueObject, type Value } from '@pathspan/core';
import type { Scalar } from '../cell.js';

/** The text of a built scalar; `undefined` for a collection. */
export function builtText(value: Value | undefined): string | undefined {
  return typeof value === 'object' || value === undefined ? undefined : String(value);
}

export function builtAt(value: Value | undefined, ...keys: string[]): Value | undefined {
  for (const key of keys) {
    value = isValueObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  }
  return value;
}

/** Whether the build printed this scalar. It respells YAML 1.1's `yes`, `0644` and dates. */
export function isSameValue({ value, text }: Scalar, built: Value): boolean {
  if (value === built) return true;
  if (built === null) return text === '';
  const printed = builtText(built);
  if (printed === undefined) return false;
  if (printed === builtText(value)) return true;
  // Kustomize adds no line break to a block scalar that ends a file without one.
  if (printed === text || `${printed}\n` === text) return true;
  if (typeof built === 'boolean') return (built ? /^(y|yes|on)$/i : /^(n|no|off)$/i).test(text);
  if (typeof built === 'number') {
    return text !== '' && built === Number(text.replaceAll('_', '').replace(/^0(?=\d)/, '0o'));
  }
  return /^\d{4}-\d\d-\d\d/.test(text) && Date.parse(text) === Date.parse(printed);
}
