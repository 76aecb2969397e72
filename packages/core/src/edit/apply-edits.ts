import { editError } from '../error.js';
import type { Edit } from './editor.js';

/** By position. Insertions at one offset keep their order, and come before a replacement there. */
export function sortEdits(edits: readonly Edit[]): Edit[] {
  return [...edits].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Applies edits, given in any order, whose offsets all refer to `text`. Refuses overlaps. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const { start, end, text: replacement } of sortEdits(edits)) {
    const inside = start >= 0 && start <= end && end <= text.length;
    if (!inside || !Number.isInteger(start) || !Number.isInteger(end)) {
      throw editError(`the edit from ${start} to ${end} is no stretch of a text of ${text.length}`);
    }
    if (start < done) throw editError(`two edits overlap at offset ${start}`, start);
    result += text.slice(done, start) + replacement;
    done = end;
  }
  return result + text.slice(done);
}
