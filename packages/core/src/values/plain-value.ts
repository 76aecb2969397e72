import { unwritableError } from '../error.js';
import { depthError, type Limits } from '../limits.js';
import type { PathKey } from '../path/steps.js';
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
  const convert = (given: unknown): Value => {
    const { toJSON } = Object(given) as { toJSON?: unknown };
    const value: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
    if (value === null || ['string', 'number', 'bigint', 'boolean'].includes(typeof value)) {
      return value as Value;
    }
    if (path.length >= limits.maxDepth) throw depthError(limits);
    if (Array.isArray(value)) return Array.from(value, (item, index) => child(index, item));
    const type = Object.prototype.toString.call(value).slice(8, -1);
    if (type !== 'Object') throw unwritableError(`${type} is not plain data`, path, document);
    const object: ValueObject = {};
    for (const [key, member] of Object.entries(value as object)) {
      if (member !== undefined) setKey(object, key, child(key, member));
    }
    return object;
  };
  return convert(data);
}
