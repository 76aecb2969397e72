// Checks for memory that is taken all at once, and so cannot be watched as it grows.
import { checkMemory } from './check-memory.js';

/** The bytes of a doubled hash table for each member. The old table is held while it is filled. */
const TABLE_GROWTH = 56;
/** Smaller tables and shorter strings are covered by the margin that `checkMemory` keeps. */
const LARGE_TABLE = 4096;
const LONG_TEXT = 1 << 18;
/** How many pieces a `TextBuilder` gathers before it joins them. */
const PIECES = 2048;

/** V8 may give an object with a key such as "1000" a slot for every number below it. */
export const NUMERIC_KEY_BYTES = 4096;

/** Call it before adding a member to an object, a `Map` or a `Set` that has `size` of them. */
export function checkMemoryForMember(size: number): void {
  // A map doubles at a power of two, and an object at two thirds of one.
  const mayDouble =
    size >= LARGE_TABLE &&
    ((size & (size - 1)) === 0 || Math.clz32(3 * size) !== Math.clz32(3 * size + 6));
  checkMemory(mayDouble ? TABLE_GROWTH * size : undefined);
}

/** `parts.join(separator)`, unless the result would not fit in the heap. */
export function joinChecked(parts: readonly string[], separator = ''): string {
  let length = separator.length * parts.length;
  for (const part of parts) length += part.length;
  checkMemory(length);
  // One character beyond Latin-1 makes every character of the result take two bytes.
  if (length > LONG_TEXT && parts.some((part) => /[^\0-\xff]/.test(part))) checkMemory(2 * length);
  return parts.join(separator);
}

/** Builds a long text from small pieces. With `+=`, each piece would cost many times its length. */
export class TextBuilder {
  private readonly joined: string[] = [];
  private pieces: string[] = [];

  add(piece: string): void {
    checkMemory(piece.length);
    if (this.pieces.push(piece) < PIECES) return;
    this.joined.push(joinChecked(this.pieces));
    this.pieces = [];
  }

  finish(): string {
    return joinChecked(this.joined.concat(this.pieces));
  }
}
