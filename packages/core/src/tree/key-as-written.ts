import type { Entry } from './nodes.js';

/** An entry's key, but as it is written if it is a number: `3.10` for the key that is named `3.1`. */
export function keyAsWritten(text: string, entry: Entry): string {
  const { key, keyStart } = entry;
  // A key that is not written beside its value, such as a column's name, has the value's span.
  if (!/[-+.\d]/.test(text.charAt(keyStart)) || keyStart === entry.value.start) return key;
  const written = text.slice(keyStart, entry.keyEnd);
  return Number(written.replaceAll('_', '')) === Number(key) ? written : key;
}
