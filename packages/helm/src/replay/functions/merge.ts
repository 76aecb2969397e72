import { computed, isEmpty, UNKNOWN } from '../value.js';
import type { Mapping, Site, Value } from '../value.js';

/**
 * The rules of the Go library mergo. Without `overwrite` an empty entry counts as missing, `false`
 * and 0 among them. A mapping that is taken over is shared rather than copied.
 */
function mergeInto(target: Mapping, source: Mapping, overwrite: boolean): void {
  if (target === source) return;
  for (const [key, entry] of source) {
    const present = target.get(key);
    if (present?.data instanceof Map && entry.data instanceof Map) {
      // A mapping that was empty has everything from the source, and so takes its origin too.
      if (present.data.size === 0) target.set(key, { ...entry, data: present.data });
      mergeInto(present.data, entry.data, overwrite);
    } else if (overwrite || (entry.data !== null && (!present || isEmpty(present)))) {
      target.set(key, entry);
    }
  }
}

/** `merge` and `mergeOverwrite`, which change their first argument and return it. */
export function merge(args: readonly Value[], site: Site, overwrite: boolean): Value {
  const [first = UNKNOWN, ...sources] = args;
  if (args.some(({ data }) => data === undefined)) {
    // What is not known may have replaced any entry.
    if (first.data instanceof Map)
      for (const key of first.data.keys()) first.data.set(key, UNKNOWN);
    return UNKNOWN;
  }
  const target: Mapping = first.data instanceof Map ? first.data : new Map<string, Value>();
  const filled = args.filter((one) => !isEmpty(one));
  for (const { data } of sources) if (data instanceof Map) mergeInto(target, data, overwrite);
  return filled.length === 1 ? { ...filled[0]!, data: target } : computed(target, site, filled);
}
