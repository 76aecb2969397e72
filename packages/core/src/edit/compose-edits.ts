import { sortEdits } from './apply-edits.js';
import type { Edit } from './editor.js';

/** Sorts edits, and makes one of removals that overlap, as those of neighbouring lines can. */
export function uniteRemovals(edits: readonly Edit[]): Edit[] {
  const united: Edit[] = [];
  for (const edit of sortEdits(edits)) {
    const last = united.at(-1);
    if (last && edit.start < last.end && last.text === '' && edit.text === '') {
      last.end = Math.max(last.end, edit.end);
    } else united.push({ ...edit });
  }
  return united;
}

/**
 * The edits that do to a text what `first` and then `second` do. Both are sorted, and `second` refers
 * to `between`, the text after `first`.
 */
export function composeEdits(
  first: readonly Edit[],
  second: readonly Edit[],
  between: string,
): Edit[] {
  // Each edit as a stretch of `between`, with the change in length that `first` made there.
  let shift = 0;
  const earlier = first.map(({ start, end, text }) => {
    const growth = text.length - (end - start);
    const at = start + shift;
    shift += growth;
    return { start: at, end: at + text.length, growth, edit: undefined };
  });
  const later = second.map((edit) => ({ start: edit.start, end: edit.end, growth: 0, edit }));
  const stretches = [...earlier, ...later].sort((a, b) => a.start - b.start);

  const composed: Edit[] = [];
  shift = 0;
  for (let next = 0; next < stretches.length;) {
    const { start } = stretches[next]!;
    const shiftBefore = shift;
    let [end, done, text] = [start, start, ''];
    for (; next < stretches.length && stretches[next]!.start <= end; next++) {
      const { edit, growth, end: stretchEnd } = stretches[next]!;
      end = Math.max(end, stretchEnd);
      shift += growth;
      if (!edit) continue;
      text += between.slice(done, edit.start) + edit.text;
      done = edit.end;
    }
    composed.push({
      start: start - shiftBefore,
      end: end - shift,
      text: text + between.slice(done, end),
    });
  }
  return composed;
}
