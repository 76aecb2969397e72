import { isValueObject, type Value } from '../values/value.js';

export function sameScalar(a: Value, b: Value | undefined): boolean {
  if (Object.is(a, b)) return true;
  const isNumeric = (value: Value | undefined): value is number | bigint =>
    typeof value === 'number' || typeof value === 'bigint';
  // A large whole number may come back as a bigint.
  return isNumeric(a) && isNumeric(b) && (a == b || String(a) === String(b));
}

/**
 * Compares values, ignoring the order of keys. Where `hasBlocks` says so, an object may have become
 * a list of that one object, which is how a format with blocks reads it back.
 */
export function sameValue(
  given: Value,
  actual: Value | undefined,
  hasBlocks?: () => boolean,
): boolean {
  if (typeof given !== 'object' || given === null) return sameScalar(given, actual);
  if (Array.isArray(given)) {
    if (!Array.isArray(actual) || actual.length !== given.length) return false;
    return given.every((item, index) => sameValue(item, actual[index], hasBlocks));
  }
  if (Array.isArray(actual) && actual.length === 1 && hasBlocks?.()) {
    return sameValue(given, actual[0], hasBlocks);
  }
  if (!isValueObject(actual)) return false;
  const keys = Object.keys(given);
  return (
    keys.length === Object.keys(actual).length &&
    keys.every(
      (key) => Object.hasOwn(actual, key) && sameValue(given[key]!, actual[key], hasBlocks),
    )
  );
}

/** A text that is equal for values that are, whatever the order of their keys. */
export function fingerprint(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  if (!isValueObject(value))
    return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${fingerprint(value[key]!)}`).join()}}`;
}
