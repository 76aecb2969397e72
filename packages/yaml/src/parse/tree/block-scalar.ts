import { lineEnd, nextLineStart, TextMap } from '@pathspan/core';
import type { Span } from '@pathspan/core';
import { checkMemory } from '@pathspan/core/adapter';
import { isBreak } from '../characters.js';

/** The lines below a block scalar's header, trailing empty ones included. */
export interface BlockBody extends Span {
  /** The spaces that each line loses; `Infinity` if there are only empty lines. */
  readonly indent: number;
}

/** The header whose `|` or `>` stands at `start`, such as `|2-`. */
export function blockHeader(text: string, start: number): string {
  return /^.[-+1-9]{0,2}/.exec(text.slice(start, start + 3))?.[0] ?? '';
}

/** The end of the last line that has content, or else of the header. */
export function blockScalarEnd(text: string, start: number, body: BlockBody): number {
  for (let end = body.end; end > body.start;) {
    let at = end;
    while (at > body.start && text[at - 1] === ' ') at--;
    const blank = at === body.start || isBreak(text.charCodeAt(at - 1));
    if (!blank || end - at > body.indent) return end;
    end = at - 1;
  }
  return start + blockHeader(text, start).length;
}

/** The string that a literal or folded scalar stands for, with the place of each character. */
export function blockContent(text: string, start: number, body: BlockBody): TextMap {
  const header = blockHeader(text, start);
  const content = new TextMap(text);
  /** The line breaks since the last line with content. */
  let breaks: Span[] = [];
  let previous: 'none' | 'folding' | 'kept' = 'none';
  const putBreaks = (spans: readonly Span[]): void => {
    for (const span of spans) content.put('\n', span.start, span.end);
  };

  for (let line = body.start; line < body.end;) {
    const end = Math.min(lineEnd(text, line), body.end);
    const next = Math.min(nextLineStart(text, end), body.end);
    checkMemory();
    let from = line;
    while (from < end && from - line < body.indent && text[from] === ' ') from++;
    if (from < end) {
      const folds = header[0] === '>' && text[from] !== ' ' && text[from] !== '\t';
      if (!folds || previous !== 'folding') putBreaks(breaks);
      else if (breaks.length > 1) putBreaks(breaks.slice(1));
      else content.put(' ', breaks[0]!.start, breaks[0]!.end);
      content.copy(from, end);
      previous = folds ? 'folding' : 'kept';
      breaks = [];
    }
    breaks.push({ start: end, end: next });
    line = next;
  }

  if (header.includes('+')) putBreaks(breaks);
  else if (!header.includes('-') && previous !== 'none') putBreaks(breaks.slice(0, 1));
  return content;
}
