import { checkMemory } from '../memory/check-memory.js';
import { checkMemoryForMember, NUMERIC_KEY_BYTES } from '../memory/growth.js';
import { unwritableError } from '../error.js';
import { depthError, type Limits } from '../limits.js';
import type { PathKey } from '../path/steps.js';
import { copyNotes, hasNotes } from './notes.js';
import { setKey, type Value, type ValueObject } from './value.js';

/**
 * A caller's data as a `Value` that a writer can trust: no cycle, no object shared by two places,
 * nothing but plain data. As in JSON, `toJSON` is honoured and an undefined property is absent.
 */
export function plainValue(data: unknown, limits: Limits, document = 0): Value {
  const path: PathKey[] = [];
  const child = (key: PathKey, value: unknown): Value => {
    path.push(key);
    const plain = convert(value);
    path.pop();
    return plain;
  };
  const convertList = (items: readonly unknown[]): Value[] => {
    const list = new Array<Value>(items.length);
    for (let index = 0; index < items.length; index++) list[index] = child(index, items[index]);
    return list;
  };
  const convert = (given: unknown): Value => {
    const { toJSON } = Object(given) as { toJSON?: unknown };
    const value: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
    if (value === null || ['string', 'number', 'bigint', 'boolean'].includes(typeof value)) {
      return value as Value;
    }
    if (path.length >= limits.maxDepth) throw depthError(limits);
    checkMemory(Array.isArray(value) ? 64 + 8 * value.length : undefined);
    if (Array.isArray(value)) return copyNotes(value, convertList(value));
    const type = Object.prototype.toString.call(value).slice(8, -1);
    if (type !== 'Object') throw unwritableError(`${type} is not plain data`, path, document);
    const object: ValueObject = {};
    if (hasNotes(value as object)) checkMemory(NUMERIC_KEY_BYTES);
    let size = 0;
    for (const key of Object.keys(value as object)) {
      checkMemoryForMember(size++);
      const member = (value as Record<string, unknown>)[key];
      if (member !== undefined) setKey(object, key, child(key, member));
    }
    return copyNotes(value as object, object);
  };
  return convert(data);
}
