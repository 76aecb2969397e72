import { DEFAULT_LIMITS, isValueObject, PathspanError } from '@pathspan/core';
import type { Value, ValueObject } from '@pathspan/core';
import { checkMemoryForMember, holdsFloat, orderedKeys } from '@pathspan/core/adapter';
import { quoted } from '../parse/problems.js';

/** Makes the error for a row that cannot be written, from the reason and the keys to the cause. */
export type Refuse = (reason: string, keys?: readonly string[]) => PathspanError;

/** A date or a `Map` has no keys of its own, and would vanish. */
function isPlain(object: object): boolean {
  return Object.prototype.toString.call(object) === '[object Object]';
}

/**
 * The cells of a row by column: `{ user: { name } }` has one in `user.name`. `floats` gains the
 * columns whose whole number was written as a float.
 */
export function flatten(
  row: ValueObject,
  refuse: Refuse,
  floats?: Set<string>,
): Map<string, Value> {
  const cells = new Map<string, Value>();
  const trail: string[] = [];
  const visit = (object: ValueObject, prefix: string): void => {
    if (!isPlain(object)) throw refuse('only plain data can be written as CSV', trail);
    if (trail.length > DEFAULT_LIMITS.maxDepth) {
      const message = `a row nests deeper than ${DEFAULT_LIMITS.maxDepth} levels, or holds itself`;
      throw new PathspanError('LIMIT_EXCEEDED', message);
    }
    for (const key of orderedKeys(object)) {
      const value = object[key];
      if (value === undefined) continue;
      checkMemoryForMember(cells.size);
      const column = prefix + key;
      if (isValueObject(value) && (Object.keys(value).length > 0 || !isPlain(value))) {
        trail.push(key);
        visit(value, `${column}.`);
        trail.pop();
      } else if (cells.has(column)) {
        throw refuse(`two keys would share the column ${quoted(column)}`, [...trail, key]);
      } else {
        cells.set(column, value);
        if (floats && typeof value === 'number' && holdsFloat(object, key)) floats.add(column);
      }
    }
  };
  visit(row, '');
  return cells;
}

/** Adds the columns that a row needs. */
export function addColumns(columns: Set<string>, row: Value, refuse: Refuse): void {
  if (!isValueObject(row)) return;
  for (const column of flatten(row, refuse).keys()) {
    if (columns.has(column)) continue;
    checkMemoryForMember(columns.size);
    columns.add(column);
  }
}
