import type { Value } from '@pathspan/core';
import { fault, NONE } from '../evaluate/fault.js';
import type { Keyword } from '../evaluate/site.js';

/** A keyword such as `minItems` or `maxLength`. Its name tells which end it limits. */
export function sizeLimit<Of extends Value>(
  unit: string,
  sizeOf: (value: Of) => number,
): Keyword<Of> {
  return (site, name) => {
    const limit = site.count(name);
    const isMost = name.startsWith('max');
    const faults = fault(name, `must NOT have ${isMost ? 'more' : 'fewer'} than ${limit} ${unit}`);
    return (value) => ((isMost ? sizeOf(value) > limit : sizeOf(value) < limit) ? faults : NONE);
  };
}
