import { lineEnd, nextLineStart } from '@pathspan/core';
import { isBreak, isGap, skipTrivia } from './characters.js';

/** The next line from `offset` on that starts with a document marker, or the end of the text. */
function findMarker(text: string, marker: string, offset: number): number {
  for (let at = text.indexOf(marker, offset); at !== -1; at = text.indexOf(marker, at + 3)) {
    const start = text.charCodeAt(at - 1) === 0xfeff ? at - 1 : at;
    if ((start === 0 || isBreak(text.charCodeAt(start - 1))) && isGap(text, at + 3)) return start;
  }
  return text.length;
}

/** Skips the comments and directives that may stand before a document's `---`. */
export function skipPrelude(text: string, offset: number): number {
  let at = skipTrivia(text, offset);
  while (text[at] === '%') at = skipTrivia(text, lineEnd(text, at));
  return at;
}

/**
 * Cuts a stream into parts of at most one document. No scalar or collection can go on past a marker
 * at the start of a line, so this needs no parsing, and holds in a broken stream too.
 */
export class DocumentSplitter {
  private readonly text: string;
  private nextStart = -1;
  private nextEnd = -1;

  constructor(text: string) {
    this.text = text;
  }

  /** The end of the part that goes on at `offset`. Offsets must rise from call to call. */
  endOfPart(offset: number): number {
    const { text } = this;
    const first = skipPrelude(text, offset);
    if (this.nextStart <= first) this.nextStart = findMarker(text, '---', first + 1);
    if (this.nextEnd < offset) this.nextEnd = findMarker(text, '...', offset);
    return this.nextEnd < this.nextStart ? nextLineStart(text, this.nextEnd) : this.nextStart;
  }
}
