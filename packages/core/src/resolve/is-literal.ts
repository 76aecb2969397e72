import type { Cursor } from './cursor.js';

/**
 * Whether the steps that led to a cursor were read as they are written: none was dropped, joined
 * with another or respelled by the format. Naming an item, leaving out a block's index and using a
 * wildcard are all literal.
 */
export function isLiteral(cursor: Cursor): boolean {
  return !cursor.chain().some(({ departed }) => departed);
}
