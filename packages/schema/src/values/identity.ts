import type { Value } from '@pathspan/core';
import { isNumeric, numberText } from './numbers.js';

/** A text that two values share exactly if JSON Schema calls them equal. */
export function identityOf(value: Value): string {
  if (isNumeric(value)) return numberText(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(identityOf).join()}]`;
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${identityOf(value[key]!)}`).join()}}`;
}

/** Each item that repeats an earlier one, with the index of the first of its kind. */
export function repeatsIn(items: readonly Value[]): { index: number; first: number }[] {
  const firsts = new Map<string, number>();
  return items.flatMap((item, index) => {
    const identity = identityOf(item);
    const first = firsts.get(identity);
    if (first === undefined) firsts.set(identity, index);
    return first === undefined ? [] : [{ index, first }];
  });
}
