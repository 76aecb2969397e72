import { isValueObject, setKey, type Value } from '@pathspan/core';
import { checkMemory, copyNotes, orderedKeys } from '@pathspan/core/adapter';

/**
 * A reference implementation's value, with what it loses and our own value keeps: the written order
 * of keys, whole floats, and the digits of large integers.
 */
export function asWritten(theirs: Value, ours: Value | undefined): Value {
  checkMemory();
  if (typeof ours === 'bigint' && Number(ours) === theirs) return ours;
  if (Array.isArray(theirs) && Array.isArray(ours)) {
    return copyNotes(
      ours,
      theirs.map((item, index) => asWritten(item, ours[index])),
    );
  }
  if (!isValueObject(theirs) || !isValueObject(ours)) return theirs;
  const shared = orderedKeys(ours).filter((key) => Object.hasOwn(theirs, key));
  const object = copyNotes(ours, {});
  for (const key of new Set([...shared, ...Object.keys(theirs)])) {
    setKey(object, key, asWritten(theirs[key]!, Object.hasOwn(ours, key) ? ours[key] : undefined));
  }
  return object;
}
