/** Plain data. An integer that a `number` cannot hold exactly is a `bigint`. */
export type Value = null | boolean | number | bigint | string | Value[] | ValueObject;

export interface ValueObject {
  [key: string]: Value;
}

export function isValueObject(value: Value | undefined): value is ValueObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Sets an own property, also for `__proto__`, where assignment would change the prototype. */
export function setKey<T>(object: Record<string, T>, key: string, value: T): void {
  if (key === '__proto__') {
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  } else {
    object[key] = value;
  }
}

/** Reads an integer with an optional sign and `0x`, `0o` or `0b` prefix, keeping all its digits. */
export function integerValue(literal: string): number | bigint {
  const negative = literal.startsWith('-');
  const digits = negative || literal.startsWith('+') ? literal.slice(1) : literal;
  const number = Number(digits);
  const value = Number.isSafeInteger(number) ? number : BigInt(digits);
  return negative ? -value : value;
}
