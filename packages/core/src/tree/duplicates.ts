import type { Problem } from '../adapter/format-adapter.js';

/** The warning for a key that its mapping has had before. */
export function duplicateKey(key: string, start: number, end: number): Problem {
  const message = `duplicate key ${JSON.stringify(key)}: the last one counts`;
  return { severity: 'warning', code: 'duplicate-key', message, start, end };
}
